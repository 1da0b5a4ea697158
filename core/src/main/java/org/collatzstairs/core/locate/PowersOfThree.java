package org.collatzstairs.core.locate;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.collatzstairs.core.arithmetic.Factor;
import org.collatzstairs.core.arithmetic.Limbs;
import org.collatzstairs.core.arithmetic.Multiplier;

/**
 * Products by powers of three for one orbit, as limbs. Jumps of one length ask for exponents that
 * lie within about their square root of each other. So most of each product is by a round power,
 * which is remembered, and the rest is one short multiplication.
 */
final class PowersOfThree {
  /** The highest exponent whose power fits a limb. */
  static final int LIMB_EXPONENT = 37;

  private static final long[] SMALL = new long[LIMB_EXPONENT + 1];

  /** The most that the exponents of the factors kept add up to. Those take at most 17 MB. */
  private static final int KEPT_EXPONENTS = 1 << 22;

  /** Powers beyond this are too large to keep, and seldom needed twice. */
  private static final int REMEMBERED_BELOW = 1 << 23;

  static {
    SMALL[0] = 1;
    for (int i = 1; i < SMALL.length; i++) {
      SMALL[i] = 3 * SMALL[i - 1];
    }
  }

  private final Map<Integer, long[]> remembered = new HashMap<>();
  private final Map<Integer, Factor> kept = new HashMap<>();
  private final Multiplier multiplier = new Multiplier();
  private int keptExponents;

  static long limb(int exponent) {
    return SMALL[exponent];
  }

  /** x * 3^exponent, in a new array. */
  long[] times(long[] x, int exponent) {
    int round = round(exponent);
    long[] rest = timesPower(x, exponent - round);
    if (round > KEPT_EXPONENTS / 8) {
      return multiplier.multiply(rest, get(round));
    }
    Factor factor = kept.get(round);
    if (factor == null) {
      keptExponents += round;
      if (keptExponents > KEPT_EXPONENTS) {
        kept.clear();
        keptExponents = round;
      }
      factor = new Factor(get(round));
      kept.put(round, factor);
    }
    return multiplier.multiply(rest, factor);
  }

  private static int round(int exponent) {
    int rootBits = (Integer.SIZE - Integer.numberOfLeadingZeros(exponent)) / 2;
    return exponent & -Math.min(1 << rootBits, 512);
  }

  /** The caller must not change it. */
  private long[] get(int exponent) {
    if (exponent <= LIMB_EXPONENT) {
      return new long[] {SMALL[exponent]};
    }
    int round = round(exponent);
    if (round < exponent) {
      return timesPower(get(round), exponent - round);
    }
    long[] power = remembered.get(exponent);
    if (power == null) {
      long[] root = get(exponent / 2);
      power = multiplier.multiply(root, root);
      if (exponent < REMEMBERED_BELOW) {
        remembered.put(exponent, power);
      }
    }
    return power;
  }

  private static long[] timesPower(long[] x, int exponent) {
    int end = Limbs.length(x);
    long[] product = Arrays.copyOf(x, end + exponent / LIMB_EXPONENT + 1);
    for (int left = exponent; left > 0; left -= LIMB_EXPONENT) {
      end = Limbs.multiplyAdd(product, 0, end, SMALL[Math.min(left, LIMB_EXPONENT)], 0);
    }
    return product;
  }
}
