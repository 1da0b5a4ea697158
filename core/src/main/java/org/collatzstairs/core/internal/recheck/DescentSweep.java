package org.collatzstairs.core.internal.recheck;

import java.math.BigInteger;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;

/**
 * Names each odd number of a stretch that may pass a ceiling or a glide before it falls below
 * itself.
 *
 * <p>It judges an orbit by its parities, which give a <em>level</em> in 94ths of a bit: a halving
 * takes 94 from it, and an odd step adds 149. From 4096 on, an odd step multiplies by less than
 * 2^(149/94). So until an orbit falls, it is at most its level above its start, and a negative
 * level shows that it has fallen. An orbit whose level may pass a word or the ceiling is followed
 * by its whole value.
 */
final class DescentSweep extends ResidueSweep {
  private static final int BIT = 94;
  private static final int ODD_STEP = 149;
  private static final long LEAST = 4096;
  private static final int SIGHT = 16;

  /** No value within {@link #SIGHT} halvings is 2^11 times as high as the first. */
  private static final int CLIMB_BITS = 11;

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

  /** The values from which the next halvings keep to the ceiling have at most so many bits. */
  private final int safeBits;

  /** Up to this level a value is safe, and fits a word. */
  private final int highestLevel;

  private final long[] wide = new long[tags.length];
  private final int glide;
  private final int depth;
  private final LongConsumer suspect;

  private DescentSweep(long first, long last, BigInteger ceiling, int glide, LongConsumer suspect) {
    super(first, last);
    int startBits = Long.SIZE - Long.numberOfLeadingZeros(last);
    this.safeBits = Math.min(ceiling.bitLength() - 1 - CLIMB_BITS, WideOrbit.MAX_BITS);
    this.highestLevel = (Math.min(safeBits, Long.SIZE) - startBits) * BIT;
    this.glide = glide;
    // Each halving adds at most 55 to the level, and comes with at most two steps.
    this.depth =
        Math.min(
            suitableDepth(),
            Math.min((safeBits - startBits) * BIT / (ODD_STEP - BIT), glide / 2 - SIGHT));
    this.suspect = suspect;
  }

  /** Where the numbers or the bounds are too small for the sweep, it names every number. */
  static void suspects(long first, long last, BigInteger ceiling, int glide, LongConsumer suspect) {
    DescentSweep sweep = new DescentSweep(first, last, ceiling, glide, suspect);
    if (first < LEAST || sweep.depth < 1) {
      LongStream.rangeClosed(first, last).forEach(suspect);
    } else {
      sweep.sweep(sweep.depth);
    }
  }

  /**
   * It also drops an n whose first run of odd values ends in two more halvings. There the orbit of
   * m = (n - 1)/2 joins it, a step sooner and without having fallen, and needs at least a step
   * longer to get below m. So m has the same later peak, and a glide that is no shorter.
   */
  @Override
  boolean drops(int halvings, int oddSteps, long residue, long x, long gap) {
    return ODD_STEP * oddSteps < BIT * halvings
        || (oddSteps == halvings - 2 && Long.numberOfTrailingZeros(~residue) == oddSteps);
  }

  @Override
  void take(int count, long n, long nGap, long x, long xGap, int halvings, int oddSteps) {
    int level = ODD_STEP * oddSteps - BIT * halvings;
    if (level > highestLevel) {
      LongStream.range(0, count).forEach(i -> followWide(n + i * nGap));
      return;
    }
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
    for (int seen = depth + SIGHT + Leaps.HALVINGS;
        lanes > 0 && seen <= glide / 2;
        seen += Leaps.HALVINGS) {
      leap(-BIT * Leaps.HALVINGS, ODD_STEP, Long.SIZE - 1);
      lanes = keepHigh(lanes);
    }
    while (lanes > 0) {
      followWide(numberOf(tags[--lanes]));
    }
  }

  /** Keeps the orbits that stay high for as far as can be seen. */
  private int keepHigh(int count) {
    int kept = 0;
    int wideCount = 0;
    for (int i = 0; i < count; i++) {
      long value = values[i];
      long tag = tags[i];
      int level = (int) (tag >> TAG_SHIFT);
      if (tag < 0 || level > highestLevel) {
        wide[wideCount++] = tag;
      } else {
        values[kept] = value;
        tags[kept] = tag;
        kept += (DIPS[(char) value] - level - 1) >>> 31;
      }
    }
    for (int i = 0; i < wideCount; i++) {
      followWide(numberOf(wide[i]));
    }
    return kept;
  }

  private void followWide(long n) {
    WideOrbit orbit = new WideOrbit(n);
    while (orbit.bits() <= safeBits && orbit.steps() <= glide && !orbit.isBelow(n)) {
      orbit.leap();
    }
    if (!orbit.isBelow(n) || orbit.steps() > glide) {
      suspect.accept(n);
    }
  }
}
