package org.collatzstairs.core.internal.recheck;

import org.collatzstairs.core.parallel.Cancellation;

/**
 * Goes through the odd numbers of a stretch by their low bits, and leaves out those that a smaller
 * number leads to. A subclass drops whole residues, and follows the rest side by side. One thread
 * owns it.
 */
abstract class ResidueSweep {
  /** A stretch has at most 2^44 numbers. A lane's tag holds n - first, and above that a count. */
  static final int TAG_SHIFT = 44;

  private static final int LANES = 1024;

  final long first;
  final long last;
  final long[] values = new long[LANES];
  final long[] tags = new long[LANES];

  private final long[] entries = new long[LANES];

  /** How many lanes are in use. */
  int lanes;

  ResidueSweep(long first, long last) {
    this.first = first;
    this.last = last;
  }

  /**
   * Whether (2n - 1)/3 or (8n - 5)/9 is whole. That smaller number comes to an odd n, in 2 or 5
   * steps, before it falls. So n reaches 1 if it does, and holds no record of any kind.
   */
  static boolean hasSmallerAncestor(long n) {
    return n % 3 == 2 || n % 9 == 4;
  }

  /** The bits that leave some hundreds of numbers to a residue. */
  final int suitableDepth() {
    return Math.max(1, Math.min(55 - Long.numberOfLeadingZeros(last - first + 1), 34));
  }

  final void sweep(int depth) {
    descend(depth, 1, 1, 1, 2, 3);
    drain();
  }

  /**
   * Takes each lane one leap, and adds to its count for the leap and for each odd step. It sets a
   * tag's sign if the value had more than so many bits. The second loop gets vector instructions.
   */
  final void leap(long perLeap, long perOddStep, int bits) {
    for (int i = 0; i < lanes; i++) {
      entries[i] = Leaps.entry(values[i]);
    }
    for (int i = 0; i < lanes; i++) {
      long entry = entries[i];
      long x = values[i];
      values[i] = Leaps.after(entry, x);
      tags[i] =
          (tags[i] + ((perLeap + perOddStep * Leaps.oddSteps(entry)) << TAG_SHIFT))
              | ((0 - (x >>> bits)) & Long.MIN_VALUE);
    }
  }

  final long numberOf(long tag) {
    return first + (tag & ((1L << TAG_SHIFT) - 1));
  }

  /**
   * Whether no number of the stretch needs a look that has become x + a * gap from residue + a *
   * 2^halvings.
   */
  abstract boolean drops(int halvings, int oddSteps, long residue, long x, long gap);

  /**
   * Takes so many numbers into at most as many lanes. They are n, n + nGap and so on, and have come
   * to x, x + xGap and so on, modulo 2^64.
   */
  abstract void take(int count, long n, long nGap, long x, long xGap, int halvings, int oddSteps);

  /** Empties the lanes. */
  abstract void drain();

  private void descend(int depth, int halvings, int oddSteps, long residue, long x, long gap) {
    if (drops(halvings, oddSteps, residue, x, gap)) {
      return;
    }
    if (halvings == depth) {
      takeAll(depth, oddSteps, residue, x, gap);
      return;
    }
    for (long bit = 0; bit < 2; bit++) {
      long y = x + bit * gap;
      int odd = (int) y & 1;
      descend(
          depth,
          halvings + 1,
          oddSteps + odd,
          residue + (bit << halvings),
          Leaps.half(y),
          gap * (1 + 2 * odd));
    }
  }

  private void takeAll(int depth, int oddSteps, long residue, long x, long gap) {
    long start = -((residue - first) >> depth);
    long end = (last - residue) >> depth;
    for (long a = start; a < start + 9 && a <= end; a++) {
      if (hasSmallerAncestor(residue + (a << depth))) {
        continue;
      }
      for (long b = a; b <= end; b += 9 * (LANES / 2)) {
        int count = (int) Math.min((end - b) / 9 + 1, LANES / 2);
        if (lanes + count > LANES) {
          Cancellation.check();
          drain();
        }
        take(count, residue + (b << depth), 9L << depth, x + b * gap, 9 * gap, depth, oddSteps);
      }
    }
  }
}
