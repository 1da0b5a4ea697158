package org.collatzstairs.core.internal.recheck;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.LongConsumer;
import org.collatzstairs.core.internal.search.Findings;
import org.collatzstairs.core.internal.search.Holder;
import org.collatzstairs.core.maps.Measure;

/**
 * Names each odd number of a stretch that may take more than so many steps, unless a smaller number
 * is seen to take as many.
 *
 * <p>After t steps an orbit has its <em>mark</em>: the least number that may take more than the
 * steps that are left. Below the mark it ends in time. A leap that goes round 1 counts too many
 * steps, which does no harm.
 */
final class DelaySweep extends ResidueSweep {
  private static final int TWIN_BITS = 20;

  /** The residues whose numbers, from 2^21 on, meet a smaller number after equally many steps. */
  private static final BitSet TWINS = twins();

  private final int most;
  private final long[] marks;
  private final LongConsumer suspect;

  private DelaySweep(long first, long last, int most, Findings known, LongConsumer suspect) {
    super(first, last);
    this.most = most;
    this.suspect = suspect;
    // The last mark is 0, and serves all orbits that have taken too many steps.
    this.marks = new long[most + 2];
    Arrays.fill(marks, 0, most + 1, known.to() + 1);
    int filled = most + 1;
    for (Holder holder : known.of(Measure.STEPS)) {
      int from = Math.max(most - holder.value().intValueExact() + 1, 0);
      Arrays.fill(marks, Math.min(from, filled), filled, holder.n());
      filled = Math.min(from, filled);
    }
  }

  /** {@code known} has the delay records from 1 to some number. */
  static void suspects(long first, long last, int most, Findings known, LongConsumer suspect) {
    DelaySweep sweep = new DelaySweep(first, last, most, known, suspect);
    sweep.sweep(
        (last - first) >> (TWIN_BITS + 4) == 0
            ? sweep.suitableDepth()
            : Math.max(sweep.suitableDepth(), TWIN_BITS));
  }

  @Override
  boolean drops(int halvings, int oddSteps, long residue, long x, long gap) {
    if (halvings == TWIN_BITS && first >> TWIN_BITS > 1 && TWINS.get((int) residue)) {
      return true;
    }
    // As x is less than the gap, all values are less than this product.
    long blocks = (last >> halvings) + 1;
    return Math.multiplyHigh(blocks, gap) == 0
        && Long.compareUnsigned(blocks * gap, mark(halvings + oddSteps)) <= 0;
  }

  @Override
  void take(int count, long n, long nGap, long x, long xGap, int halvings, int oddSteps) {
    // Each value is less than its xGap / 9 times the blocks up to the last.
    long blocks = (last >> halvings) + 1;
    boolean fits = Math.multiplyHigh(blocks, xGap) == 0 && blocks * xGap > 0;
    long tag = ((long) (halvings + oddSteps) << TAG_SHIFT) + n - first;
    for (int i = 0; i < count; i++) {
      values[lanes + i] = fits ? x + i * xGap : Long.MAX_VALUE;
      tags[lanes + i] = tag + i * nGap;
    }
    lanes += count;
  }

  @Override
  void drain() {
    for (int steps = 0; lanes > 0 && steps <= most; steps += Leaps.HALVINGS) {
      leap(Leaps.HALVINGS, 1, Leaps.WORD_BITS);
      leap(Leaps.HALVINGS, 1, Leaps.WORD_BITS);
      lanes = keepHigh(lanes);
    }
    while (lanes > 0) {
      suspect.accept(numberOf(tags[--lanes]));
    }
  }

  private int keepHigh(int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      long x = values[i];
      long tag = tags[i];
      if (tag < 0) {
        followWide(numberOf(tag));
      } else {
        values[kept] = x;
        tags[kept] = tag;
        kept += (int) ((mark((int) (tag >>> TAG_SHIFT)) - 1 - x) >>> 63);
      }
    }
    return kept;
  }

  private void followWide(long n) {
    WideOrbit orbit = new WideOrbit(n);
    while (!orbit.isBelow(mark(orbit.steps()))) {
      if (orbit.steps() > most || orbit.bits() > WideOrbit.MAX_BITS) {
        suspect.accept(n);
        return;
      }
      orbit.leap();
    }
  }

  private long mark(int steps) {
    return marks[Math.min(steps, marks.length - 1)];
  }

  /**
   * Sorts the residues by their odd steps and their value after 20 halvings, and compares
   * neighbours.
   */
  private static BitSet twins() {
    long[] ends = new long[1 << TWIN_BITS];
    for (int residue = 0; residue < ends.length; residue++) {
      long x = residue;
      long oddSteps = 0;
      for (int i = 0; i < TWIN_BITS; i++, x = Leaps.half(x)) {
        oddSteps += x & 1;
      }
      ends[residue] = ((x * 32 + oddSteps) << TWIN_BITS) + residue;
    }
    Arrays.sort(ends);
    BitSet twins = new BitSet(ends.length);
    for (int i = 1; i < ends.length; i++) {
      twins.set((int) (ends[i] % ends.length), ends[i] >> TWIN_BITS == ends[i - 1] >> TWIN_BITS);
    }
    return twins;
  }
}
