package org.collatzstairs.core.locate;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.Objects;
import org.collatzstairs.core.Code;
import org.collatzstairs.core.Place;
import org.jspecify.annotations.Nullable;

/**
 * One walk from a number to its first power of two.
 *
 * <p>The low b bits of x fix its next b halvings: if they take those bits alone to y with c odd
 * steps, they take x to (x >> b) * 3^c + y. Finding y by halves makes the cost that of big
 * multiplication.
 */
final class Orbit {
  /**
   * The halvings of one jump within a word, and the bits of a limb. The result stays below 3^32.
   */
  private static final int WORD_JUMP = 32;

  /** Up to here, quadratic work on limbs in place is faster than going on by halves. */
  private static final int LIMB_JUMP = 256 * WORD_JUMP;

  private static final long LIMB = 0xFFFFFFFFL;

  private final int maxSteps;
  private final @Nullable BitSet oddSteps;
  private final PowersOfThree powers = new PowersOfThree();
  private int steps;

  Orbit(int maxSteps, boolean keepCode) {
    if (maxSteps < 0 || maxSteps > Locator.MAX_STEPS) {
      throw new IllegalArgumentException("the step limit runs from 0 to " + Locator.MAX_STEPS);
    }
    this.maxSteps = maxSteps;
    this.oddSteps = keepCode ? new BitSet() : null;
  }

  Place follow(BigInteger n) {
    if (n.signum() < 1) {
      throw new IllegalArgumentException("only natural numbers have a stair, and they start at 1");
    }
    BigInteger x = n;
    int longestJump = 1 << 26;
    while (!isPowerOfTwo(x) && steps <= maxSteps) {
      if (x.bitLength() <= 61) {
        x = BigInteger.valueOf(followInWord(x.longValue()));
      } else if (longestJump == 0) {
        markIfOdd(x.intValue());
        steps++;
        x = x.testBit(0) ? x.shiftLeft(1).add(x).add(BigInteger.ONE) : x.shiftRight(1);
      } else {
        int halvings =
            Math.min(longestJump, Math.max(1, x.bitLength() / 4 / WORD_JUMP) * WORD_JUMP);
        int before = steps;
        BigInteger landed = jump(x, halvings);
        if (isPowerOfTwo(landed)) {
          // The jump may have passed the first power of two: take it back and close in.
          if (oddSteps != null) {
            oddSteps.clear(before, steps);
          }
          steps = before;
          longestJump = halvings / 2;
        } else {
          x = landed;
        }
      }
    }
    if ((long) steps + x.bitLength() - 1 > maxSteps) {
      throw new UnresolvedException(maxSteps);
    }
    return new Place(steps + x.bitLength() - 1, steps);
  }

  Code code() {
    return Code.of(Objects.requireNonNull(oddSteps).toLongArray(), Math.max(steps - 2, 0));
  }

  /** Stops at a power of two, at the step limit, or where the next step could overflow. */
  private long followInWord(long start) {
    long x = start;
    do {
      int zeros = Long.numberOfTrailingZeros(x);
      x >>= zeros;
      steps += zeros;
      markIfOdd(x);
      steps++;
      x = 3 * x + 1;
    } while ((x & (x - 1)) != 0 && x >>> 62 == 0 && steps <= maxSteps);
    return x;
  }

  private BigInteger jump(BigInteger x, int halvings) {
    int before = steps;
    BigInteger high = x.shiftRight(halvings);
    BigInteger low;
    if (halvings <= WORD_JUMP) {
      low = BigInteger.valueOf(jumpInWord(x.longValue() & ((1L << halvings) - 1), halvings));
    } else if (halvings <= LIMB_JUMP && halvings % WORD_JUMP == 0) {
      low = jumpInLimbs(x, halvings / WORD_JUMP);
    } else {
      int half = (halvings + WORD_JUMP) / (2 * WORD_JUMP) * WORD_JUMP;
      low = jump(jump(x.subtract(high.shiftLeft(halvings)), half), halvings - half);
    }
    return high.signum() == 0 ? low : powers.times(high, steps - before - halvings).add(low);
  }

  /**
   * Takes the lowest {@code count} limbs of x through as many word jumps, each of which drops one.
   */
  private BigInteger jumpInLimbs(BigInteger x, int count) {
    long[] limbs = new long[3 * count + 1];
    byte[] bytes = x.toByteArray();
    for (int i = 0; i < Math.min(bytes.length, 4 * count); i++) {
      limbs[i / 4] |= (bytes[bytes.length - 1 - i] & 0xffL) << (8 * (i % 4));
    }
    int end = count;
    for (int first = 0; first < count; first++) {
      int before = steps;
      long carry = jumpInWord(limbs[first], WORD_JUMP);
      long multiplier = PowersOfThree.word(steps - before - WORD_JUMP);
      int i = first + 1;
      for (; i < end || carry != 0; i++) {
        long low = limbs[i] * (multiplier & LIMB);
        long sum = (low & LIMB) + carry;
        carry = limbs[i] * (multiplier >>> 32) + (low >>> 32) + (sum >>> 32);
        limbs[i] = sum & LIMB;
      }
      end = i;
    }
    ByteBuffer result = ByteBuffer.allocate(4 * (end - count));
    for (int i = end - 1; i >= count; i--) {
      result.putInt((int) limbs[i]);
    }
    return new BigInteger(1, result.array());
  }

  private long jumpInWord(long start, int halvings) {
    long x = start;
    for (int i = 0; i < halvings; i++) {
      long odd = x & 1;
      markIfOdd(x);
      steps += 1 + (int) odd;
      x = (x + (-odd & (2 * x + 1))) >>> 1;
    }
    return x;
  }

  private void markIfOdd(long x) {
    if (oddSteps != null && (x & 1) == 1) {
      oddSteps.set(steps);
    }
  }

  private static boolean isPowerOfTwo(BigInteger x) {
    return x.getLowestSetBit() == x.bitLength() - 1;
  }
}
