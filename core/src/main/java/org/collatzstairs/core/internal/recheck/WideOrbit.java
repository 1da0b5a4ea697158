package org.collatzstairs.core.internal.recheck;

/** An orbit that leaps, with a value of high * 2^62 + low. One thread owns it. */
final class WideOrbit {
  /** It can leap from any value of so many bits. */
  static final int MAX_BITS = 62 + Leaps.WORD_BITS;

  private static final long LOW = (1L << 62) - 1;

  private long high;
  private long low;
  private int steps;

  WideOrbit(long n) {
    low = n;
  }

  void leap() {
    long entry = Leaps.entry(low);
    long factor = Leaps.factor(entry);
    long shifted = ((high << (62 - Leaps.HALVINGS)) & LOW) | (low >>> Leaps.HALVINGS);
    long product = shifted * factor;
    long sum = (product & LOW) + Leaps.summand(entry);
    high =
        (high >>> Leaps.HALVINGS) * factor
            + (Math.multiplyHigh(shifted, factor) << 2)
            + (product >>> 62)
            + (sum >>> 62);
    low = sum & LOW;
    steps += Leaps.HALVINGS + (int) Leaps.oddSteps(entry);
  }

  int steps() {
    return steps;
  }

  boolean isBelow(long bound) {
    return high == 0 && low < bound;
  }

  int bits() {
    return high == 0 ? 64 - Long.numberOfLeadingZeros(low) : 126 - Long.numberOfLeadingZeros(high);
  }
}
