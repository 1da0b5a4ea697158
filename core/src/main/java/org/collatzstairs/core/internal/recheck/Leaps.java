package org.collatzstairs.core.internal.recheck;

/**
 * What the next 12 halvings do to a value, by its low bits. An entry holds, from the bottom, 20
 * bits each of a factor and a summand, and 4 bits for the odd steps.
 */
final class Leaps {
  static final int HALVINGS = 12;

  /** A leap from below 2^55 ends below 2^63. */
  static final int WORD_BITS = 55;

  private static final int FIELD = (1 << 20) - 1;
  private static final long[] TABLE = new long[1 << HALVINGS];

  static {
    // Two values that lie 2^12 apart end the factor apart.
    for (int low = 0; low < TABLE.length; low++) {
      long x = low;
      long above = x + TABLE.length;
      long odd = 0;
      for (int i = 0; i < HALVINGS; i++) {
        odd += x & 1;
        x = half(x);
        above = half(above);
      }
      TABLE[low] = (above - x) | (x << 20) | (odd << 40);
    }
  }

  private Leaps() {}

  /** The value after the next halving. */
  static long half(long x) {
    return (x & 1) == 0 ? x >> 1 : x + (x >> 1) + 1;
  }

  static long entry(long x) {
    return TABLE[(int) x & ((1 << HALVINGS) - 1)];
  }

  static long factor(long entry) {
    return entry & FIELD;
  }

  static long summand(long entry) {
    return (entry >>> 20) & FIELD;
  }

  static long oddSteps(long entry) {
    return entry >>> 40;
  }

  /** If x is only right in its low bits, 12 fewer are right afterwards. */
  static long after(long entry, long x) {
    return (x >>> HALVINGS) * factor(entry) + summand(entry);
  }
}
