package org.collatzstairs.core.locate;

import org.collatzstairs.core.arithmetic.Jump;

/** The next ten halvings of a word, by table. A jump is one long, which these methods read. */
final class ShortJumps {
  static final int HALVINGS = 10;

  /** A jump multiplies by less than 2^6, so from below this it stays within a word. */
  static final long LIMIT = 1L << 56;

  private static final int MASK = (1 << HALVINGS) - 1;

  /** From the top: 18 bits of plus, 16 of times, 20 of odd steps, and 10 of parities. */
  private static final long[] TABLE = new long[1 << HALVINGS];

  static {
    for (int low = 0; low < TABLE.length; low++) {
      Jump jump = Jump.of(3, 1, low, HALVINGS);
      long oddSteps = 0;
      int before = 0;
      for (long left = jump.parities(); left != 0; left &= left - 1) {
        oddSteps |= Long.lowestOneBit(left) << before++;
      }
      TABLE[low] = (jump.plus() << 46) | (jump.times() << 30) | (oddSteps << 10) | jump.parities();
    }
  }

  private ShortJumps() {}

  static long from(long x) {
    return TABLE[(int) x & MASK];
  }

  static long take(long jump, long x) {
    return (x >>> HALVINGS) * ((jump >>> 30) & 0xffff) + (jump >>> 46);
  }

  /** Bit i says whether an odd step comes before halving i. */
  static long parities(long jump) {
    return jump & MASK;
  }

  /** Bit i says whether step i is odd. */
  static long oddSteps(long jump) {
    return (jump >>> 10) & 0xfffff;
  }
}
