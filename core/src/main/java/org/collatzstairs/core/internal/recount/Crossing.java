package org.collatzstairs.core.internal.recount;

import static org.collatzstairs.core.internal.recount.PathTable.ROWS;

import java.math.BigInteger;
import org.collatzstairs.core.parallel.Cancellation;

/**
 * Counts the paths from some numbers. It follows them to a frontier, which lies some levels above
 * the tables. From each row of the tables it then takes Collatz steps up to the frontier, to find
 * the numbers that lead into that row. One thread owns it.
 */
final class Crossing {
  /** The most levels between frontier and tables: there are then up to seven odd moves. */
  static final int MAX_GAP = 14;

  private static final BigInteger THREE = BigInteger.valueOf(3);

  /** With so much length left, a number matters only mod 3^39, and twice that fits a word. */
  private static final int WORD_LENGTH = 78;

  private static final long WORD_MODULUS = PathTable.power(39);

  /** Mod 2^64, multiplying by these divides by 3 and by 243. */
  private static final long THIRD = 0xAAAAAAAAAAAAAAABL;

  private static final long BY_ROWS = BigInteger.valueOf(THIRD).pow(5).longValue();

  /** More than the 16th Fibonacci number, which is how many ways lead across the widest gap. */
  private static final int WAYS = 2048;

  private final PathTable.Pair tables;
  private final int frontierLength;
  private final long modulus;

  /** The numbers with {@link #frontierLength} left, and those that an odd move took one past it. */
  private final Frontier[] frontiers;

  // The ways from the frontiers into one row.
  private final int[] frontierOf = new int[WAYS];
  private final int[] from = new int[WAYS];
  private final int[] to = new int[WAYS];
  private final long[] scales = new long[WAYS];
  private final long[] shifts = new long[WAYS];
  private int ways;

  private final long[] withList;

  /** What was read only to have it in the cache. */
  @SuppressWarnings("unused")
  private long touched;

  private long paths;

  /** The gap is at least 1. */
  Crossing(PathTable.Pair tables, int gap, int capacity) {
    this.tables = tables;
    frontierLength = tables.longer().length() + gap;
    int digits = PathTable.ROW_DIGITS + (gap + 1) / 2;
    modulus = PathTable.power(Math.max(frontierLength / 2, digits));
    frontiers = new Frontier[] {new Frontier(capacity, digits), new Frontier(capacity / 3, digits)};
    withList = new long[capacity];
  }

  /** Adds the paths of a length from x, which is at most one level past the frontier. */
  void add(BigInteger x, int length) {
    if (length <= WORD_LENGTH) {
      Cancellation.check();
      add(x.mod(BigInteger.valueOf(WORD_MODULUS)).longValue(), length);
      return;
    }
    add(x.shiftLeft(1), length - 1);
    if (x.mod(THREE).intValue() == 2) {
      add(x.shiftLeft(1).subtract(BigInteger.ONE).divide(THREE), length - 2);
    }
  }

  /** How many paths were added. */
  long total() {
    cross();
    return paths;
  }

  private void add(long start, int length) {
    if (start % 3 == 0) {
      paths = Math.incrementExact(paths);
      return;
    }
    long x = start;
    int left = length;
    for (; left > frontierLength; left--) {
      if (x % 3 == 2) {
        add((2 * x - 1) / 3, left - 2);
      }
      x = 2 * x % WORD_MODULUS;
    }
    Frontier frontier = frontiers[frontierLength - left];
    frontier.add(x % modulus);
    if (frontier.isFull()) {
      cross();
    }
  }

  private void cross() {
    frontiers[0].order();
    frontiers[1].order();
    int length = tables.longer().length();
    for (int row = 0; row < ROWS; row++) {
      Cancellation.check();
      climb(length, row, ROWS, BY_ROWS, -row * BY_ROWS);
      sum(tables.longer(), row);
      // An odd move can pass over the level of the longer table.
      climbOddMove(length - 1, row, ROWS, BY_ROWS, -row * BY_ROWS);
      sum(tables.shorter(), row);
    }
  }

  /**
   * Finds the ways to the numbers x of a class that have so much length left. In the row that the
   * climb started from, x leads to the place {@code scale * x + shift}.
   */
  private void climb(int left, long residue, int modulus, long scale, long shift) {
    if (left < frontierLength) {
      climb(left + 1, PathTable.half(residue, modulus), modulus, 2 * scale, shift);
    }
    if (left < frontierLength - 1) {
      climbOddMove(left, residue, modulus, scale, shift);
      return;
    }
    Frontier frontier = frontiers[frontierLength - left];
    frontierOf[ways] = frontierLength - left;
    from[ways] = frontier.rank(residue);
    to[ways] = from[ways] + frontier.ranks(modulus);
    scales[ways] = scale;
    shifts[ways++] = shift;
  }

  private void climbOddMove(int left, long residue, int modulus, long scale, long shift) {
    long above = PathTable.half(3 * residue + 1, 3L * modulus);
    climb(left + 2, above, 3 * modulus, 2 * scale * THIRD, shift - scale * THIRD);
  }

  private void sum(PathTable table, int row) {
    long count = 0;
    for (int way = 0; way < ways; way++) {
      Frontier frontier = frontiers[frontierOf[way]];
      from[way] = frontier.before(from[way]);
      to[way] = frontier.before(to[way]);
      count += to[way] - from[way];
    }
    if (row % 3 != 0) {
      long read = table.touch(row);
      for (int way = 0; way < ways; way++) {
        long[] ordered = frontiers[frontierOf[way]].ordered();
        read += ordered[from[way]] + ordered[(from[way] + to[way]) / 2] + ordered[to[way]];
      }
      touched = read;
      count = 0;
      for (int way = 0; way < ways; way++) {
        long[] ordered = frontiers[frontierOf[way]].ordered();
        count =
            Math.addExact(
                count,
                table.paths(row, ordered, from[way], to[way], scales[way], shifts[way], withList));
      }
    }
    paths = Math.addExact(paths, count);
    ways = 0;
  }
}
