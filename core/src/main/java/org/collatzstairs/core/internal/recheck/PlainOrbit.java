package org.collatzstairs.core.internal.recheck;

import java.math.BigInteger;
import java.util.Optional;
import org.collatzstairs.core.parallel.Cancellation;

/**
 * An orbit that was followed a step at a time.
 *
 * @param steps how many it took
 * @param peak its highest value
 */
record PlainOrbit(int steps, BigInteger peak) {
  private static final BigInteger THREE = BigInteger.valueOf(3);

  /** From n to the first value below the goal, or nothing if that takes too many steps. */
  static Optional<PlainOrbit> toBelow(long n, long goal, int maxSteps) {
    BigInteger end = BigInteger.valueOf(goal);
    BigInteger x = BigInteger.valueOf(n);
    BigInteger peak = x;
    int steps = 0;
    for (; x.compareTo(end) >= 0; steps++) {
      if (steps == maxSteps) {
        return Optional.empty();
      }
      Cancellation.check();
      x = x.testBit(0) ? x.multiply(THREE).add(BigInteger.ONE) : x.shiftRight(1);
      peak = peak.max(x);
    }
    return Optional.of(new PlainOrbit(steps, peak));
  }

  static Optional<PlainOrbit> toOne(long n, int maxSteps) {
    return toBelow(n, 2, maxSteps);
  }
}
