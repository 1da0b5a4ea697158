package org.collatzstairs.core.count;

import java.math.BigInteger;
import java.util.stream.IntStream;

/**
 * How many descendants a fork has at the last three depths up to {@code depth}, by its residue.
 *
 * <p>A <em>fork</em> is an even x = 3i + 1 above 4, named by i: it has the two children 2x and i.
 * Two levels below it lies the fork 4i + 1. Its odd child leads, by i mod 3, to no fork at all (0),
 * to the fork (4i - 1) / 3 three levels down (1), or to the fork (2i - 1) / 3 two levels down (2).
 * So the count at depth d depends only on i mod 3^(ceil(d / 2) - 1).
 */
final class ResidueTable {
  /** The deepest table whose arrays Java can index. Counts stay below the 42nd Fibonacci number. */
  static final int MAX_DEPTH = 40;

  private final int depth;
  private final int[][] counts = {{1}, {1}, {1}};

  ResidueTable(int depth) {
    this.depth = depth;
    for (int d = 1; d <= depth; d++) {
      int[] next = next(residues(d), counts[1], counts[2]);
      counts[2] = counts[1];
      counts[1] = counts[0];
      counts[0] = next;
    }
  }

  /** The most memory that building a table of this depth holds at once. */
  static long bytes(int depth) {
    return IntStream.rangeClosed(depth - 3, depth).mapToLong(d -> 4L * residues(d)).sum();
  }

  int depth() {
    return depth;
  }

  /** The counts at {@code depth() - less}, for {@code less} up to 2, indexed by i mod length. */
  int[] counts(int less) {
    return counts[less];
  }

  private static int residues(int depth) {
    return BigInteger.valueOf(3).pow(Math.max((depth - 1) / 2, 0)).intValueExact();
  }

  private static int[] next(int size, int[] twoLess, int[] threeLess) {
    if (size == 1) {
      return new int[] {2};
    }
    int[] next = new int[size];
    int pieces = Math.max(1, (size / 3) >> 16);
    IntStream.range(0, pieces)
        .parallel()
        .forEach(
            piece -> {
              long from = (long) (size / 3) * piece / pieces;
              long to = (long) (size / 3) * (piece + 1) / pieces;
              fill(next, (int) from, (int) to, twoLess, threeLess);
            });
    return next;
  }

  /** Fills the entries 3t, 3t + 1 and 3t + 2 for each t. */
  private static void fill(int[] next, int from, int to, int[] twoLess, int[] threeLess) {
    int doubled = (int) ((12L * from + 1) % twoLess.length);
    int afterOne = (int) ((4L * from + 1) % threeLess.length);
    int afterTwo = (int) ((2L * from + 1) % twoLess.length);
    for (int t = from; t < to; t++) {
      next[3 * t] = twoLess[doubled] + 1;
      doubled = wrap(doubled + 4, twoLess.length);
      next[3 * t + 1] = twoLess[doubled] + threeLess[afterOne];
      doubled = wrap(doubled + 4, twoLess.length);
      next[3 * t + 2] = twoLess[doubled] + twoLess[afterTwo];
      doubled = wrap(doubled + 4, twoLess.length);
      afterOne = wrap(afterOne + 4, threeLess.length);
      afterTwo = wrap(afterTwo + 2, twoLess.length);
    }
  }

  private static int wrap(int index, int length) {
    return index < length ? index : index % length;
  }
}
