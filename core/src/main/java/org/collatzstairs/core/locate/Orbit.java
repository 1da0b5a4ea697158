package org.collatzstairs.core.locate;

import java.math.BigInteger;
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
  /** Halvings that one word can take: the result stays below 3^39, and twice that below 2^63. */
  private static final int WORD_JUMP = 39;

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
        int halvings = Math.min(longestJump, Math.max(WORD_JUMP, x.bitLength() / 4));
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
    } else {
      int half = (halvings + WORD_JUMP) / (2 * WORD_JUMP) * WORD_JUMP;
      low = jump(jump(x.subtract(high.shiftLeft(halvings)), half), halvings - half);
    }
    return high.signum() == 0 ? low : high.multiply(powers.get(steps - before - halvings)).add(low);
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
