package org.collatzstairs.core.arithmetic;

import java.math.BigInteger;
import java.util.Arrays;

/**
 * Numbers from 0 up as arrays of 60-bit limbs, the lowest first. The highest limbs may be zero. The
 * four spare bits of a long hold carries, and keep a product clear of the sign.
 */
public final class Limbs {
  /** The bits of a limb. */
  public static final int BITS = 60;

  /** The highest value of a limb. */
  public static final long MASK = (1L << BITS) - 1;

  private Limbs() {}

  /** The limbs of a number that is not negative. */
  public static long[] of(BigInteger n) {
    byte[] bytes = n.toByteArray();
    long[] limbs = new long[(int) (8L * bytes.length / BITS) + 1];
    int at = 0;
    int filled = 0;
    long limb = 0;
    for (int i = bytes.length - 1; i >= 0; i--) {
      long next = bytes[i] & 0xffL;
      limb |= next << filled;
      filled += 8;
      if (filled >= BITS) {
        limbs[at++] = limb & MASK;
        filled -= BITS;
        limb = next >>> (8 - filled);
      }
    }
    limbs[at] = limb;
    return limbs;
  }

  /** The number that the limbs hold. */
  public static BigInteger toBigInteger(long[] limbs) {
    int length = length(limbs);
    byte[] bytes = new byte[15 * ((length + 1) / 2)];
    int at = bytes.length;
    for (int i = 0; i < length; i += 2) {
      long high = i + 1 < length ? limbs[i + 1] : 0;
      long low = limbs[i] | (high << BITS);
      for (int shift = 0; shift < 64; shift += 8) {
        bytes[--at] = (byte) (low >>> shift);
      }
      for (int shift = 4; shift < BITS; shift += 8) {
        bytes[--at] = (byte) (high >>> shift);
      }
    }
    return new BigInteger(1, bytes);
  }

  /** How many limbs there are up to the highest that is not zero. */
  public static int length(long[] limbs) {
    int length = limbs.length;
    while (length > 0 && limbs[length - 1] == 0) {
      length--;
    }
    return length;
  }

  /** The bits up to the highest that is set. */
  public static long bitLength(long[] limbs) {
    int top = length(limbs) - 1;
    return top < 0 ? 0 : (long) BITS * top + Long.SIZE - Long.numberOfLeadingZeros(limbs[top]);
  }

  /** The number without its lowest {@code count} limbs. */
  public static long[] above(long[] limbs, int count) {
    int length = length(limbs);
    return Arrays.copyOfRange(limbs, Math.min(count, length), length);
  }

  /**
   * Multiplies the number in {@code limbs[from..to)} by one limb and adds another, in place.
   *
   * @return its new end, which is {@code to} or one more
   */
  public static int multiplyAdd(long[] limbs, int from, int to, long factor, long addend) {
    long carry = addend;
    for (int i = from; i < to; i++) {
      long limb = limbs[i];
      long sum = ((limb * factor) & MASK) + carry;
      limbs[i] = sum & MASK;
      carry = highLimb(limb, factor) + (sum >>> BITS);
    }
    if (carry == 0) {
      return to;
    }
    limbs[to] = carry;
    return to + 1;
  }

  /** The sum, which takes the place of {@code a} if that has a limb to spare for both. */
  public static long[] plus(long[] a, long[] b) {
    int room = Math.max(length(a), length(b)) + 1;
    long[] sum = a.length < room ? Arrays.copyOf(a, room) : a;
    add(sum, 0, b);
    return sum;
  }

  /** Adds {@code addend}, moved up by {@code offset} limbs, to a sum that has room for it. */
  static void add(long[] sum, int offset, long[] addend) {
    int length = length(addend);
    long carry = 0;
    for (int i = 0; i < length; i++) {
      carry += sum[offset + i] + addend[i];
      sum[offset + i] = carry & MASK;
      carry >>>= BITS;
    }
    for (int i = offset + length; carry != 0; i++) {
      carry += sum[i];
      sum[i] = carry & MASK;
      carry >>>= BITS;
    }
  }

  /** The higher limb of the product of two. */
  static long highLimb(long a, long b) {
    return Math.multiplyHigh(a << 2, b << 2);
  }
}
