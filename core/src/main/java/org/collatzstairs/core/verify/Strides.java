package org.collatzstairs.core.verify;

/**
 * A stride takes x through its next {@link #HALVINGS} halvings. The table is derived from the
 * parity vectors: each gives a map (factor * x + term) / 2^HALVINGS, and belongs to the one ending
 * of x that makes the division exact. It is not the surveyor's table, because a verifier shares no
 * code or table with what it checks.
 *
 * <p>A stride from below 2^HALVINGS may pass 1, and then ends at 1 or 2.
 */
final class Strides {
  static final int HALVINGS = 13;

  /** A stride multiplies by less than 2^8, so from below this it stays within a long. */
  static final long WORD_LIMIT = 1L << 55;

  private static final int ENDINGS = 1 << HALVINGS;

  /** From the top: 32 bits for where the ending itself is taken, 8 of steps, and 24 of factor. */
  private static final long[] TABLE = new long[ENDINGS];

  static {
    int inverseOfThree = 0xAAAAAAAB;
    for (int parities = 0; parities < ENDINGS; parities++) {
      long factor = 1;
      int inverse = 1;
      int term = 0;
      for (int i = 0; i < HALVINGS; i++) {
        if (((parities >> i) & 1) == 1) {
          factor *= 3;
          inverse *= inverseOfThree;
          term = 3 * term + (1 << i);
        }
      }
      int ending = (-term * inverse) & (ENDINGS - 1);
      long image = (factor * ending + term) >> HALVINGS;
      long steps = (long) HALVINGS + Integer.bitCount(parities);
      TABLE[ending] = (image << 32) | (steps << 24) | factor;
    }
  }

  private Strides() {}

  static long from(long x) {
    return TABLE[(int) x & (ENDINGS - 1)];
  }

  static long take(long stride, long x) {
    return (x >>> HALVINGS) * factor(stride) + (stride >>> 32);
  }

  static void fromEach(long[] values, long[] strides, int size) {
    for (int i = 0; i < size; i++) {
      strides[i] = from(values[i]);
    }
  }

  /** Takes each stride and adds its steps. A value that reaches {@link #WORD_LIMIT} becomes 0. */
  static void takeEach(long[] strides, long[] values, long[] steps, int size) {
    for (int i = 0; i < size; i++) {
      long x = take(strides[i], values[i]);
      steps[i] += (strides[i] >>> 24) & 0xff;
      values[i] = x & ((x - WORD_LIMIT) >> 63);
    }
  }

  static long factor(long stride) {
    return stride & 0xffffff;
  }

  /** The steps of a stride, or of the sum of up to nine. */
  static int steps(long stride) {
    return (int) stride >>> 24;
  }
}
