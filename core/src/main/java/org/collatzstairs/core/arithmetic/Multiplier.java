package org.collatzstairs.core.arithmetic;

import java.math.BigInteger;
import java.util.Arrays;

/**
 * Exact products in nearly linear time. One thread owns it.
 *
 * <p>Long factors go through a floating-point transform, and every such product is checked modulo a
 * 60-bit prime. One that fails is made again with shorter digits, which very regular factors need,
 * and after that by {@link BigInteger}.
 */
public final class Multiplier {
  /** With a factor of up to this many limbs, long multiplication is faster than a transform. */
  private static final int SCHOOLBOOK_LIMBS = 40;

  /** Below this, {@link BigInteger} is done before its factors could be converted. */
  private static final int CONVERTED_BITS = 20_000;

  /** The largest transform. At 40 bytes a point, it takes 160 MB or under a sixth of the heap. */
  private static final int MOST_POINTS =
      (int) Math.min(1 << 22, Long.highestOneBit(Runtime.getRuntime().maxMemory() / 256));

  /** 2^60 is this much modulo the prime. A Mersenne prime would let errors cancel too easily. */
  private static final long RADIX_RESIDUE = 93;

  private static final long PRIME = (1L << Limbs.BITS) - RADIX_RESIDUE;

  private final Convolution quick;
  private final Convolution careful;
  private final long mostLimbs;
  private int failedChecks;

  /** A multiplier whose buffers grow with its factors. */
  public Multiplier() {
    this(0, 6, MOST_POINTS);
  }

  Multiplier(int quickSpareBits, int carefulSpareBits, int mostPoints) {
    quick = new Convolution(quickSpareBits);
    careful = new Convolution(carefulSpareBits);
    mostLimbs = quick.capacityBits(mostPoints) / Limbs.BITS;
  }

  /** The product of two numbers of any sign. */
  public BigInteger multiply(BigInteger a, BigInteger b) {
    if (Math.min(a.bitLength(), b.bitLength()) < CONVERTED_BITS) {
      return a.multiply(b);
    }
    long[] left = Limbs.of(a.abs());
    BigInteger product = Limbs.toBigInteger(multiply(left, a.equals(b) ? left : Limbs.of(b.abs())));
    return a.signum() == b.signum() ? product : product.negate();
  }

  /** The product, with a limb to spare. */
  public long[] multiply(long[] a, long[] b) {
    int length = Limbs.length(a) + Limbs.length(b) + 1;
    return Limbs.length(a) < Limbs.length(b) ? product(b, a, length) : product(a, b, length);
  }

  /** The same, for a factor that comes again. */
  public long[] multiply(long[] a, Factor b) {
    int aLimbs = Limbs.length(a);
    int bLimbs = Limbs.length(b.limbs);
    if (Math.min(aLimbs, bLimbs) > SCHOOLBOOK_LIMBS
        && aLimbs <= 2 * bLimbs
        && aLimbs + bLimbs <= mostLimbs) {
      long[] product = quick.multiply(a, b, aLimbs + bLimbs + 1);
      if (residue(product) == multiplyModulo(residue(a), b.residue)) {
        return product;
      }
      failedChecks++;
    }
    return multiply(a, b.limbs);
  }

  /** A power, for an exponent from 0. The caller sees to it that the result fits. */
  public BigInteger pow(BigInteger base, int exponent) {
    if ((long) base.bitLength() * exponent < 2 * CONVERTED_BITS || base.signum() == 0) {
      return base.pow(exponent);
    }
    int twos = base.getLowestSetBit();
    BigInteger odd = base.shiftRight(twos);
    BigInteger power = odd;
    for (int bit = Integer.highestOneBit(exponent) / 2; bit > 0; bit /= 2) {
      power = multiply(power, power);
      if ((exponent & bit) != 0) {
        power = multiply(power, odd);
      }
    }
    return power.shiftLeft(Math.multiplyExact(twos, exponent));
  }

  /** How many products of the transform were wrong, and so were made again. */
  int failedChecks() {
    return failedChecks;
  }

  private long[] product(long[] longer, long[] shorter, int length) {
    int longerLimbs = Limbs.length(longer);
    int shorterLimbs = Limbs.length(shorter);
    if (shorterLimbs <= SCHOOLBOOK_LIMBS) {
      long[] product = new long[length];
      for (int i = 0; i < shorterLimbs; i++) {
        addMultiple(product, i, longer, longerLimbs, shorter[i]);
      }
      return product;
    }
    if (longerLimbs + shorterLimbs > mostLimbs || longerLimbs / 16 > shorterLimbs) {
      int half = longerLimbs / 2;
      long[] product = Arrays.copyOf(multiply(Arrays.copyOf(longer, half), shorter), length);
      Limbs.add(product, half, multiply(Limbs.above(longer, half), shorter));
      return product;
    }
    long expected = multiplyModulo(residue(longer), residue(shorter));
    long[] product = quick.multiply(longer, shorter, length);
    if (residue(product) == expected) {
      return product;
    }
    failedChecks++;
    product = careful.multiply(longer, shorter, length);
    if (residue(product) == expected) {
      return product;
    }
    failedChecks++;
    BigInteger exact = Limbs.toBigInteger(longer).multiply(Limbs.toBigInteger(shorter));
    return Arrays.copyOf(Limbs.of(exact), length);
  }

  private static void addMultiple(long[] sum, int offset, long[] limbs, int count, long factor) {
    long carry = 0;
    for (int i = 0; i < count; i++) {
      long limb = limbs[i];
      long low = sum[offset + i] + ((limb * factor) & Limbs.MASK) + carry;
      sum[offset + i] = low & Limbs.MASK;
      carry = Limbs.highLimb(limb, factor) + (low >>> Limbs.BITS);
    }
    sum[offset + count] = carry;
  }

  /** By Horner's rule, with a residue that stays below 2^62 until the end. */
  static long residue(long[] limbs) {
    long residue = 0;
    for (int i = limbs.length - 1; i >= 0; i--) {
      // 93 * (high * 2^53 + low), where 93 * high * 2^53 is folded at 2^60 once more.
      long high = (residue >>> 53) * RADIX_RESIDUE;
      long low = (residue & ((1L << 53) - 1)) * RADIX_RESIDUE;
      residue = limbs[i] + low + ((high & 127) << 53) + (high >>> 7) * RADIX_RESIDUE;
    }
    return residue % PRIME;
  }

  private static long multiplyModulo(long a, long b) {
    return residue(new long[] {(a * b) & Limbs.MASK, Limbs.highLimb(a, b)});
  }
}
