package org.collatzstairs.core.locate;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.stream.Stream;

/**
 * Powers of three for one orbit. Jumps of one length ask for exponents that lie close together, so
 * each is made from a remembered neighbour by one short multiplication.
 */
final class PowersOfThree {
  private static final BigInteger THREE = BigInteger.valueOf(3);
  private static final BigInteger[] SMALL =
      Stream.iterate(BigInteger.ONE, THREE::multiply).limit(256).toArray(BigInteger[]::new);
  private static final int REMEMBERED_BELOW = 4096;
  private static final int QUADRATIC_BITS = 2560;
  private static final int PARALLEL_BITS = 100_000;

  private final Map<Integer, BigInteger> remembered = new HashMap<>();

  /** For an exponent up to 39. */
  static long word(int exponent) {
    return SMALL[exponent].longValue();
  }

  BigInteger times(BigInteger x, int exponent) {
    return multiply(x, get(exponent));
  }

  private BigInteger get(int exponent) {
    if (exponent < SMALL.length) {
      return SMALL[exponent];
    }
    int spacing = exponent < REMEMBERED_BELOW ? 1 : Integer.highestOneBit(exponent) / 64;
    int rest = exponent % spacing;
    BigInteger neighbour = remembered.computeIfAbsent(exponent - rest, THREE::pow);
    return rest == 0 ? neighbour : multiply(neighbour, get(rest));
  }

  /** BigInteger pays for two long factors where only one is long, so that one is cut first. */
  private static BigInteger multiply(BigInteger x, BigInteger y) {
    if (y.bitLength() < QUADRATIC_BITS || x.bitLength() < y.bitLength() * 3L / 2) {
      return x.multiply(y);
    }
    int cut = x.bitLength() / 64 * 32;
    BigInteger high = x.shiftRight(cut);
    ForkJoinTask<BigInteger> upper = ForkJoinTask.adapt(() -> multiply(high, y).shiftLeft(cut));
    boolean worthAThread = cut >= PARALLEL_BITS;
    if (worthAThread) {
      ForkJoinPool.commonPool().execute(upper);
    }
    BigInteger lower = multiply(x.subtract(high.shiftLeft(cut)), y);
    return lower.add(worthAThread ? upper.join() : upper.invoke());
  }
}
