package org.collatzstairs.core.locate;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.LongConsumer;
import org.collatzstairs.core.Code;
import org.collatzstairs.core.Progress;
import org.collatzstairs.core.arithmetic.Limbs;
import org.jspecify.annotations.Nullable;

/** One walk from a number to 1, which counts its steps. It hears the parities of its own jumps. */
final class Walk implements LongConsumer {
  /** The highest odd value whose next one is below {@link Long#MAX_VALUE}. */
  private static final long WORD_LIMIT = (Long.MAX_VALUE - 2) / 3;

  private static final long REPORT_EVERY_LIMBS = 1 << 14;

  private final long maxSteps;
  private final Progress progress;
  private final @Nullable Extremes extremes;

  /** Bit i says whether step i is odd. Null if no code is wanted. */
  private long @Nullable [] parities;

  private long steps;
  private long odd;

  /** The steps up to and with the last odd one, which gives the first power of two. */
  private long j;

  private long limbsJumped;
  private long expectedSteps;

  Walk(long maxSteps, boolean keepCode, @Nullable Extremes extremes, Progress progress) {
    this.maxSteps = maxSteps;
    this.parities = keepCode ? new long[8] : null;
    this.extremes = extremes;
    this.progress = progress;
  }

  void follow(BigInteger n) {
    BigInteger x = jumpDown(n, extremes == null ? Long.SIZE : Extremes.JUMP_BITS);
    while (!x.equals(BigInteger.ONE)) {
      if (x.bitLength() < Long.SIZE) {
        x = followInWord(x.longValue());
      } else if (extremes == null) {
        x = jumpDown(x, Long.SIZE);
      } else {
        x = step(x);
      }
      requireStepsFor(x.bitLength());
    }
  }

  long steps() {
    return steps;
  }

  long odd() {
    return odd;
  }

  long j() {
    return j;
  }

  /** The code, or null if it was not kept or is too long. */
  @Nullable Code code() {
    return parities == null || j > Trajectory.MAX_CODE_STEPS
        ? null
        : Code.of(parities, (int) Math.max(j - 2, 0));
  }

  @Override
  public void accept(long word) {
    if (extremes != null) {
      extremes.passLimb(word, steps);
    }
    if (parities != null) {
      long before = steps;
      for (long left = word; left != 0; left &= left - 1) {
        markOdd(before++ + Long.numberOfTrailingZeros(left), 1);
      }
    }
    int count = Long.bitCount(word);
    if (count > 0) {
      j = steps + count + 63 - Long.numberOfLeadingZeros(word);
    }
    odd += count;
    steps += Limbs.BITS + count;
    if (++limbsJumped % REPORT_EVERY_LIMBS == 0) {
      requireStepsFor(1);
      progress.report(steps, Math.max(expectedSteps, steps + 1));
    }
  }

  /** Jumps until the value has fewer bits than given. No jump goes as far as 4. */
  private BigInteger jumpDown(BigInteger start, int belowBits) {
    if (start.bitLength() < belowBits) {
      return start;
    }
    Jumps jumps = new Jumps(this);
    long[] x = Limbs.of(start);
    for (long bits = start.bitLength(); bits >= belowBits; bits = Limbs.bitLength(x)) {
      requireStepsFor(bits);
      expectedSteps = steps + likelySteps(x, bits);
      if (extremes != null) {
        extremes.beginJump(x);
      }
      x = jumps.jump(x, Jumps.lengthFor(bits));
    }
    return Limbs.toBigInteger(x);
  }

  /** Returns 1, or the first value that a word cannot hold. */
  private BigInteger followInWord(long start) {
    long x = start;
    while (steps <= maxSteps) {
      if (extremes == null && x < ShortJumps.LIMIT) {
        long jump = ShortJumps.from(x);
        long next = ShortJumps.take(jump, x);
        // A jump that passes 1 ends at 1 or 2.
        if (next > 2) {
          count(ShortJumps.oddSteps(jump), ShortJumps.HALVINGS);
          x = next;
          continue;
        }
      }
      int zeros = Long.numberOfTrailingZeros(x);
      for (int i = 1; extremes != null && i <= zeros; i++) {
        extremes.pass(x >> i, steps + i);
      }
      x >>= zeros;
      steps += zeros;
      if (x == 1) {
        return BigInteger.ONE;
      }
      if (x > WORD_LIMIT) {
        return step(BigInteger.valueOf(x));
      }
      countOdd();
      x = 3 * x + 1;
      if (extremes != null) {
        extremes.pass(x, steps);
      }
    }
    throw new UnresolvedException(maxSteps);
  }

  private BigInteger step(BigInteger x) {
    if (x.testBit(0)) {
      countOdd();
    } else {
      steps++;
    }
    BigInteger next = Trajectory.next(x);
    if (extremes != null) {
      extremes.pass(next, steps);
    }
    return next;
  }

  private void countOdd() {
    count(1, 0);
  }

  /** Counts the next steps, of which step i is odd if bit i says so. */
  private void count(long oddSteps, int halvings) {
    markOdd(steps, oddSteps);
    if (oddSteps != 0) {
      j = steps + Long.SIZE - Long.numberOfLeadingZeros(oddSteps);
    }
    odd += Long.bitCount(oddSteps);
    steps += halvings + Long.bitCount(oddSteps);
  }

  private void markOdd(long firstStep, long oddSteps) {
    if (parities == null || firstStep >= Trajectory.MAX_CODE_STEPS) {
      return;
    }
    int word = (int) (firstStep >>> 6);
    if (word + 1 >= parities.length) {
      parities = Arrays.copyOf(parities, word + word / 2);
    }
    parities[word] |= oddSteps << firstStep;
    parities[word + 1] |= oddSteps >>> 1 >>> ~firstStep;
  }

  /** A value of so many bits needs at least one halving for each but the first. */
  private void requireStepsFor(long bits) {
    if (steps + bits - 1 > maxSteps) {
      throw new UnresolvedException(maxSteps);
    }
  }

  /** For progress only: 7.228 steps for a random bit, and 6.228 more for each trailing 1. */
  private static long likelySteps(long[] x, long bits) {
    int ones = 0;
    while (ones < x.length && x[ones] == Limbs.MASK) {
      ones++;
    }
    return (7228 * bits + 6228L * Limbs.BITS * ones) / 1000;
  }
}
