package org.collatzstairs.core.count;

import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Numbers in base 3. */
final class Ternary {
  private static final long[] POWERS =
      LongStream.iterate(1, power -> 3 * power).limit(40).toArray();

  private static final int HALF = 2187;
  private static final int[] REVERSED =
      IntStream.range(0, HALF).map(value -> reversed(value, 7)).toArray();

  private Ternary() {}

  static long power(int exponent) {
    return POWERS[exponent];
  }

  /** The last digits of a value, read backwards. */
  static int reversed(long value, int digits) {
    int reversed = 0;
    for (int digit = 0; digit < digits; digit++, value /= 3) {
      reversed = 3 * reversed + (int) (value % 3);
    }
    return reversed;
  }

  /** The same for 14 digits, quickly. */
  static int reversed14(long value) {
    return REVERSED[(int) (value % HALF)] * HALF + REVERSED[(int) (value / HALF % HALF)];
  }
}
