package org.collatzstairs.core.locate;

import java.util.Arrays;
import java.util.function.LongConsumer;
import org.collatzstairs.core.arithmetic.Limbs;
import org.jspecify.annotations.Nullable;

/**
 * Takes a number through many halvings at once, 60 for each limb. One thread owns it.
 *
 * <p>The low b bits of x fix its next b halvings: if they take those bits alone to y with c odd
 * steps, they take x to (x >> b) * 3^c + y. Finding y by halves makes the cost that of big
 * multiplication.
 */
final class Jumps {
  /**
   * Up to twice this many limbs, quadratic work in place is faster than going on by halves. With
   * jumps of this length times a power of two, the products nearly fill their transforms.
   */
  private static final int UNIT_LIMBS = 44;

  /** A longer jump would need a product beyond the largest transform. */
  private static final int MOST_LIMBS = UNIT_LIMBS << 14;

  private static final int HALF_BITS = Limbs.BITS / 2;
  private static final long HALF_MASK = (1L << HALF_BITS) - 1;

  private final LongConsumer parities;
  private @Nullable PowersOfThree powers;
  private long oddSteps;
  private long halfParities;

  /** Bit i of each word that {@code parities} hears says whether 3x + 1 came before halving i. */
  Jumps(LongConsumer parities) {
    this.parities = parities;
  }

  /** The limbs of a fast jump that takes at most half of so many bits, or else one limb. */
  static int lengthFor(long bits) {
    int half = (int) Math.min(bits / Limbs.BITS / 2, MOST_LIMBS);
    return half < UNIT_LIMBS
        ? Math.max(half, 1)
        : UNIT_LIMBS * Integer.highestOneBit(half / UNIT_LIMBS);
  }

  /** Where x is after {@code count} limbs of halvings. It leaves x as it is. */
  long[] jump(long[] x, int count) {
    if (count <= 2 * UNIT_LIMBS && x.length <= 4 * UNIT_LIMBS) {
      return jumpInPlace(x, count);
    }
    long before = oddSteps;
    long[] low = Arrays.copyOf(x, count);
    if (isAllOnes(low)) {
      return jumpOverOnes(x, count);
    }
    if (count <= 2 * UNIT_LIMBS) {
      low = jumpInPlace(low, count);
    } else {
      low = jump(jump(low, count / 2), count - count / 2);
    }
    int odd = Math.toIntExact(oddSteps - before);
    return Limbs.plus(powers().times(Limbs.above(x, count), odd), low);
  }

  private static boolean isAllOnes(long[] limbs) {
    for (long limb : limbs) {
      if (limb != Limbs.MASK) {
        return false;
      }
    }
    return true;
  }

  /** An odd step comes before each of b halvings, which take a * 2^b - 1 to a * 3^b - 1. */
  private long[] jumpOverOnes(long[] x, int count) {
    for (int i = 0; i < count; i++) {
      oddSteps += Limbs.BITS;
      parities.accept(Limbs.MASK);
    }
    long[] a = Limbs.plus(Limbs.above(x, count), new long[] {1});
    long[] next = powers().times(a, Limbs.BITS * count);
    int at = 0;
    while (next[at] == 0) {
      next[at++] = Limbs.MASK;
    }
    next[at]--;
    return next;
  }

  private PowersOfThree powers() {
    if (powers == null) {
      powers = new PowersOfThree();
    }
    return powers;
  }

  /** Each limb's jump drops that limb, and adds at most two at the top. */
  private long[] jumpInPlace(long[] x, int count) {
    int end = Math.max(Limbs.length(x), count);
    long[] limbs = Arrays.copyOf(x, end + 2 * count);
    for (int first = 0; first < count; first++) {
      end = jumpOneLimb(limbs, first, end);
    }
    return Arrays.copyOfRange(limbs, count, end);
  }

  private int jumpOneLimb(long[] limbs, int first, int end) {
    long y1 = jumpHalfALimb(limbs[first] & HALF_MASK);
    long parities1 = halfParities;
    long power1 = PowersOfThree.limb(Long.bitCount(parities1));
    long upper = limbs[first] >>> HALF_BITS;
    long middle = upper * (power1 & HALF_MASK) + y1;
    long top = upper * (power1 >>> HALF_BITS) + (middle >>> HALF_BITS);
    long y2 = jumpHalfALimb(middle & HALF_MASK);
    long power2 = PowersOfThree.limb(Long.bitCount(halfParities));
    long word = parities1 | (halfParities << HALF_BITS);
    oddSteps += Long.bitCount(word);
    parities.accept(word);
    // Now x is (rest * power1 + top) * power2 + y2, which mostly takes one pass.
    if (Long.bitCount(word) <= PowersOfThree.LIMB_EXPONENT) {
      return Limbs.multiplyAdd(limbs, first + 1, end, power1 * power2, top * power2 + y2);
    }
    int middleEnd = Limbs.multiplyAdd(limbs, first + 1, end, power1, top);
    return Limbs.multiplyAdd(limbs, first + 1, middleEnd, power2, y2);
  }

  /** The result is below 3^c, for c odd steps. */
  private long jumpHalfALimb(long start) {
    long x = start;
    long word = 0;
    for (int done = 0; done < HALF_BITS; done += ShortJumps.HALVINGS) {
      long jump = ShortJumps.from(x);
      x = ShortJumps.take(jump, x);
      word |= ShortJumps.parities(jump) << done;
    }
    halfParities = word;
    return x;
  }
}
