package org.collatzstairs.core.internal.recount;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.collatzstairs.core.parallel.Cancellation;

/**
 * How many paths of one length start at x. A path has two kinds of move: the doubling, of length 1,
 * and the <em>odd move</em> from an x = 2 mod 3 to (2x - 1) / 3, of length 2.
 *
 * <p>Paths with up to some number R of odd moves are counted for each residue mod 3^R. The few with
 * more are listed one by one. Row r holds x = r + 243 t at t mod its width. An entry below zero is
 * the complement of the place of a listed path, which the next entry follows, and so on until the
 * count. A listed path holds for some values of the next six digits of t. Mirrored, those are
 * consecutive, so it is stored as how many they are, in its upper half, and the first. Multiples of
 * 3 have one path, and no rows.
 */
final class PathTable {
  static final int ROWS = 243;
  static final int ROW_DIGITS = 5;

  /** Its tables take 300 MB, and longer ones do not pay for one block. */
  static final int MAX_LENGTH = 43;

  /** No path has over six odd moves more than are counted. */
  private static final int MORE_DIGITS = 729;

  private final int length;
  private final int width;
  private final int widthBits;

  /** 2^(62 + widthBits) / width, rounded up. */
  private final long perWidth;

  private final int[][] rows = new int[ROWS][];
  private final int[] used = new int[ROWS];

  /** The tables for a length, and for one less. */
  record Pair(PathTable longer, PathTable shorter) {
    static Pair of(int length) {
      int most = countedOddMoves(length);
      PathTable none = new PathTable(-1, 0);
      // At each turn, column[odd] is for paths of 2 * odd + spare with at most so many odd moves.
      PathTable[] column = new PathTable[most + 1];
      Arrays.fill(column, none);
      PathTable shorter = none;
      for (int spare = -2 * most; spare <= length - 2 * most; spare++) {
        for (int odd = Math.max(0, (1 - spare) / 2); odd <= most; odd++) {
          Cancellation.check();
          shorter = column[odd];
          column[odd] = new PathTable(2 * odd + spare, odd);
          column[odd].fill(shorter, odd == 0 ? none : column[odd - 1]);
        }
      }
      Pair pair = new Pair(column[most], shorter);
      Arrays.fill(column, none);
      pair.longer.list(0, 1, length, most + 1);
      pair.shorter.list(0, 1, length - 1, most + 1);
      return pair;
    }

    /** The most memory that building them holds at once. */
    static long bytes(int length) {
      return 8 * power(countedOddMoves(length));
    }
  }

  private PathTable(int length, int oddMoves) {
    this.length = length;
    width = (int) power(Math.max(Math.min(oddMoves, length / 2) - ROW_DIGITS, 0));
    widthBits = Integer.SIZE - Integer.numberOfLeadingZeros(width - 1);
    perWidth =
        BigInteger.ONE
            .shiftLeft(62 + widthBits)
            .add(BigInteger.valueOf(width - 1L))
            .divide(BigInteger.valueOf(width))
            .longValueExact();
    Arrays.fill(used, width);
  }

  /** The longest paths for which at most a fifth of the entries have a list. */
  static int longestWith(int countedOddMoves) {
    return Math.min(19 * countedOddMoves / 7, MAX_LENGTH);
  }

  private static int countedOddMoves(int length) {
    return Math.max((7 * length + 18) / 19, ROW_DIGITS);
  }

  static long power(int exponent) {
    long power = 1;
    for (int i = 0; i < exponent; i++) {
      power *= 3;
    }
    return power;
  }

  /** Half of a residue, mod an odd number. */
  static long half(long residue, long modulus) {
    return (residue + (residue & 1) * modulus) >> 1;
  }

  int length() {
    return length;
  }

  /** The sum of some of a row's entries, which only serves to bring all of them into the cache. */
  int touch(int row) {
    int sum = 0;
    for (int t = 0; t < rows[row].length; t += 16) {
      sum += rows[row][t];
    }
    return sum;
  }

  /**
   * The paths from all x = row + 243 t, where t is {@code scale * value + shift} mod 2^64.
   *
   * @param withList room for as many t. The lists are read last, so that no entry decides a branch.
   */
  long paths(int row, long[] values, int from, int to, long scale, long shift, long[] withList) {
    int[] entries = rows[row];
    long sum = 0;
    int lists = 0;
    for (int at = from; at < to; at++) {
      long t = scale * values[at] + shift;
      int entry = entries[(int) (t - laps(t) * width)];
      sum += entry & ~(entry >> 31);
      withList[lists] = t;
      lists -= entry >> 31;
    }
    for (int i = 0; i < lists; i++) {
      long laps = laps(withList[i]);
      int more = Frontier.mirror(laps);
      int entry = entries[(int) (withList[i] - laps * width)];
      for (; entry < 0; entry = entries[~entry + 1]) {
        int path = entries[~entry];
        sum += ((char) (more - (char) path) - (path >> 16)) >>> 31;
      }
      sum += entry;
    }
    return sum;
  }

  /** This is t / width, for a t below 2^61. Some processors take ten times as long to divide. */
  private long laps(long t) {
    return Math.multiplyHigh(4 * t, perWidth) >> widthBits;
  }

  private void fill(PathTable afterDoubling, PathTable afterOddMove) {
    IntStream all = IntStream.range(0, ROWS).filter(row -> row % 3 != 0);
    (width < 2000 ? all : all.parallel())
        .forEach(
            row -> {
              int[] entries = new int[width];
              Arrays.fill(entries, length == 0 ? 1 : 0);
              afterDoubling.addTo(entries, 0, 1, 2 * row);
              for (int t = 0; t < 3 && row % 3 == 2; t++) {
                afterOddMove.addTo(entries, t, 3, (2 * (row + ROWS * t) - 1) / 3);
              }
              rows[row] = entries;
            });
  }

  /** Adds the counts of x, x + 486, x + 972 and so on to evenly spaced entries. */
  private void addTo(int[] entries, int first, int spacing, int x) {
    if (length < 0) {
      return;
    }
    int[] counts = x % 3 == 0 ? new int[] {1} : rows[x % ROWS];
    for (int at = first, t = x / ROWS; at < entries.length; at += spacing, t += 2) {
      if (t >= counts.length) {
        t %= counts.length;
      }
      entries[at] = Math.addExact(entries[at], counts[t]);
    }
  }

  /**
   * Lists the paths that end with some moves, by taking Collatz steps from their end.
   *
   * @param residue what the start of those moves must be, mod {@code modulus}
   * @param left the length that is still to go before them
   * @param lacking how many more odd moves make a path one that is not counted
   */
  private void list(long residue, long modulus, int left, int lacking) {
    if (left < 0 || left < 2 * lacking) {
      return;
    }
    if (left > 0) {
      list(half(residue, modulus), modulus, left - 1, lacking);
      list(half(3 * residue + 1, 3 * modulus), 3 * modulus, left - 2, lacking - 1);
      return;
    }
    int row = (int) (residue % ROWS);
    int t = (int) (residue / ROWS % width);
    int place = used[row];
    used[row] += 2;
    if (used[row] > rows[row].length) {
      Cancellation.check();
      rows[row] = Arrays.copyOf(rows[row], used[row] + place / 16);
    }
    rows[row][place] =
        (int) (MORE_DIGITS / (modulus / ROWS / width)) << 16
            | Frontier.mirror(residue / ROWS / width);
    rows[row][place + 1] = rows[row][t];
    rows[row][t] = ~place;
  }
}
