package org.collatzstairs.core.internal.recheck;

import java.math.BigInteger;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;

/**
 * Names each odd number of a stretch that may pass a ceiling or a glide before it falls below
 * itself.
 *
 * <p>It follows only the low 64 bits of a value, which give its next parities, and a <em>level</em>
 * in 94ths of a bit: a halving takes 94 from it, and an odd step adds 149. From 4096 on, an odd
 * step multiplies by less than 2^(149/94). So until an orbit falls, it is at most its level above
 * its start, and a negative level shows that it has fallen.
 *
 * <p>A level that is negative after h halvings was never above 55h/149 bits, and one bit more
 * before a halving. The sweep looks only so many halvings ahead that this keeps to the ceiling, and
 * 2h steps to the glide. What is left then is followed by its whole value.
 */
final class DescentSweep extends ResidueSweep {
  private static final int BIT = 94;
  private static final int ODD_STEP = 149;
  private static final long LEAST = 4096;
  private static final int SIGHT = 16;

  /** No value within a leap is 2^9 times as high as its start. */
  private static final int LEAP_CLIMB_BITS = 9;

  /** By its low bits, the most that a value's level sinks within {@link #SIGHT} halvings. */
  private static final char[] DIPS = new char[1 << SIGHT];

  static {
    for (int low = 0; low < DIPS.length; low++) {
      long x = low;
      for (int i = 0, sunk = 0; i < SIGHT; i++, x = Leaps.half(x)) {
        sunk += BIT - ODD_STEP * (int) (x & 1);
        DIPS[low] = (char) Math.max(DIPS[low], sunk);
      }
    }
  }

  private final int leapBits;
  private final int glide;
  private final int depth;

  /** After so many, just enough low bits are still right. */
  private final int leaps;

  private final LongConsumer suspect;

  private DescentSweep(
      long first, long last, BigInteger ceiling, int glide, int horizon, LongConsumer suspect) {
    super(first, last);
    this.leapBits = Math.min(ceiling.bitLength() - 1 - LEAP_CLIMB_BITS, WideOrbit.MAX_BITS);
    this.glide = glide;
    this.depth = Math.min(suitableDepth(), horizon - SIGHT);
    this.leaps = (Math.min(horizon - depth, Long.SIZE) - SIGHT) / Leaps.HALVINGS;
    this.suspect = suspect;
  }

  /** Where the numbers or the bounds are too small for the sweep, it names every number. */
  static void suspects(long first, long last, BigInteger ceiling, int glide, LongConsumer suspect) {
    int spareBits = ceiling.bitLength() - 2 - (Long.SIZE - Long.numberOfLeadingZeros(last));
    int horizon = Math.min(spareBits * ODD_STEP / (ODD_STEP - BIT), glide / 2);
    if (first < LEAST || horizon <= SIGHT) {
      LongStream.rangeClosed(first, last).forEach(suspect);
    } else {
      DescentSweep sweep = new DescentSweep(first, last, ceiling, glide, horizon, suspect);
      sweep.sweep(sweep.depth);
    }
  }

  @Override
  boolean drops(int halvings, int oddSteps, long residue, long x, long gap) {
    return ODD_STEP * oddSteps < BIT * halvings;
  }

  @Override
  void take(int count, long n, long nGap, long x, long xGap, int halvings, int oddSteps) {
    int level = ODD_STEP * oddSteps - BIT * halvings;
    long tag = ((long) level << TAG_SHIFT) + n - first;
    long value = x;
    int kept = lanes;
    for (int i = 0; i < count; i++, value += xGap, tag += nGap) {
      values[kept] = value;
      tags[kept] = tag;
      kept += (DIPS[(char) value] - level - 1) >>> 31;
    }
    lanes = kept;
  }

  @Override
  void drain() {
    for (int i = 0; i < leaps; i++) {
      lanes = leapAll(lanes);
    }
    while (lanes > 0) {
      long n = numberOf(tags[--lanes]);
      if (!falls(n)) {
        suspect.accept(n);
      }
    }
  }

  private int leapAll(int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      long entry = Leaps.entry(values[i]);
      long value = Leaps.after(entry, values[i]);
      long tag = tags[i] + ((ODD_STEP * Leaps.oddSteps(entry) - BIT * Leaps.HALVINGS) << TAG_SHIFT);
      values[kept] = value;
      tags[kept] = tag;
      kept += (DIPS[(char) value] - (int) (tag >> TAG_SHIFT) - 1) >>> 31;
    }
    return kept;
  }

  private boolean falls(long n) {
    WideOrbit orbit = new WideOrbit(n);
    while (orbit.bits() <= leapBits && orbit.steps() <= glide && !orbit.isBelow(n)) {
      orbit.leap();
    }
    return orbit.isBelow(n) && orbit.steps() <= glide;
  }
}
