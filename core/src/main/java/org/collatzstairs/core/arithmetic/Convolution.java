package org.collatzstairs.core.arithmetic;

import java.util.Arrays;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.function.IntConsumer;

/**
 * A product by a floating-point transform. It is not checked here, and so may be wrong: only {@link
 * Multiplier} may call it. One thread owns it, for it keeps its buffers.
 *
 * <p>Each factor is cut into 2n signed digits, of which the lower n are the real parts and the
 * higher n the imaginary parts of n points. Modulo x^n - i, the product comes out in the same form.
 */
final class Convolution {
  private static final int FEWEST_POINTS = 64;

  /** From here on, a second thread gains more than it costs to wake. */
  private static final int PARALLEL_POINTS = 1 << 13;

  /** Adding this leaves a double's nearest integer in its lowest bits, up to 2^51. */
  private static final double ROUNDER = 0x1.8p52;

  private final int spareBits;
  private double[] left = new double[0];
  private double[] right = new double[0];

  /** With digits that are {@code spareBits} shorter than random factors allow. */
  Convolution(int spareBits) {
    this.spareBits = spareBits;
  }

  /** The most bits that two factors may have together in a transform of this size. */
  long capacityBits(int points) {
    return (2L * points - 2) * digitBits(points);
  }

  /** The product, in {@code length} limbs. */
  long[] multiply(long[] a, long[] b, int length) {
    long bits = Limbs.bitLength(a) + Limbs.bitLength(b);
    int points = pointsFor(bits);
    int digitBits = (int) Math.max(2, (bits - 1) / (2L * points - 2) + 1);
    Fft fft = Fft.upTo(points);
    left = withRoom(left, points);
    if (a == b) {
      cut(a, left, points, digitBits);
      return finish(fft, left, points, digitBits, length);
    }
    right = withRoom(right, points);
    cut(a, left, points, digitBits);
    transform(fft, b, right, points, digitBits);
    return finish(fft, right, points, digitBits, length);
  }

  /** The same. Its digits are as long as they may be, so that the values of b serve again. */
  long[] multiply(long[] a, Factor b, int length) {
    int points = pointsFor(Limbs.bitLength(a) + Limbs.bitLength(b.limbs));
    int digitBits = digitBits(points);
    Fft fft = Fft.upTo(points);
    if (b.values.length != 2 * points) {
      b.values = new double[2 * points];
      transform(fft, b.limbs, b.values, points, digitBits);
    }
    left = withRoom(left, points);
    cut(a, left, points, digitBits);
    return finish(fft, b.values, points, digitBits, length);
  }

  private int pointsFor(long bits) {
    int points = FEWEST_POINTS;
    while (capacityBits(points) < bits) {
      points *= 2;
    }
    return points;
  }

  /** Rounding errors grow with the square of a digit and the root of the length. */
  private int digitBits(int points) {
    return (98 - Integer.numberOfTrailingZeros(points)) / 4 - spareBits;
  }

  /** Multiplies the digits in {@code left} by the factor that has these values. */
  private long[] finish(Fft fft, double[] values, int points, int digitBits, int length) {
    int parts = Fft.parts(points);
    int size = points / parts;
    fft.split(left, points);
    forEachPart(
        points,
        part -> {
          fft.forward(left, part * size, size, parts + part);
          fft.multiplyAndInvert(left, values, part * size, size, parts + part);
        });
    fft.join(left, points);
    return carry(left, points, digitBits, length);
  }

  private static void transform(Fft fft, long[] limbs, double[] into, int points, int digitBits) {
    int parts = Fft.parts(points);
    int size = points / parts;
    cut(limbs, into, points, digitBits);
    fft.split(into, points);
    forEachPart(points, part -> fft.forward(into, part * size, size, parts + part));
  }

  private static double[] withRoom(double[] buffer, int points) {
    return buffer.length < 2 * points ? new double[2 * points] : buffer;
  }

  /** Digits of either sign keep the sums, and so the errors, small. */
  private static void cut(long[] limbs, double[] into, int points, int digitBits) {
    Arrays.fill(into, 0, 2 * points, 0);
    int digits = (int) (Limbs.bitLength(limbs) / digitBits) + 1;
    int unused = Long.SIZE - digitBits;
    int next = 0;
    int held = 0;
    long bits = 0;
    long borrowed = 0;
    int at = 0;
    for (int i = 0; i != digits; i++) {
      long window = bits;
      if (held < digitBits) {
        long limb = next < limbs.length ? limbs[next] : 0;
        next++;
        window |= limb << held;
        bits = limb >>> (digitBits - held);
        held += Limbs.BITS - digitBits;
      } else {
        bits >>>= digitBits;
        held -= digitBits;
      }
      long signed = (window << unused) >> unused;
      into[at] = (double) (signed + borrowed);
      borrowed = signed >>> 63;
      at = i == points - 1 ? 1 : at + 2;
    }
  }

  private static long[] carry(double[] sums, int points, int digitBits, int length) {
    long[] limbs = new long[length];
    double scale = 1.0 / points;
    long zero = Double.doubleToRawLongBits(ROUNDER);
    long mask = (1L << digitBits) - 1;
    long carry = 0;
    long limb = 0;
    int filled = 0;
    int at = 0;
    for (int i = 0, next = 0; next != length; i++) {
      if (i < 2 * points) {
        carry += Double.doubleToRawLongBits(sums[at] * scale + ROUNDER) - zero;
        at = i == points - 1 ? 1 : at + 2;
      }
      long digit = carry & mask;
      carry >>= digitBits;
      limb |= digit << filled;
      filled += digitBits;
      if (filled >= Limbs.BITS) {
        limbs[next++] = limb & Limbs.MASK;
        filled -= Limbs.BITS;
        limb = digit >>> (digitBits - filled);
      }
    }
    return limbs;
  }

  private static void forEachPart(int points, IntConsumer work) {
    int parts = Fft.parts(points);
    if (points < PARALLEL_POINTS) {
      forEach(0, parts, work);
      return;
    }
    ForkJoinTask<?> task = ForkJoinPool.commonPool().submit(() -> forEach(parts / 2, parts, work));
    forEach(0, parts / 2, work);
    if (task.tryUnfork()) {
      task.invoke();
    } else {
      task.join();
    }
  }

  private static void forEach(int from, int to, IntConsumer work) {
    for (int part = from; part < to; part++) {
      work.accept(part);
    }
  }
}
