package org.collatzstairs.core.verify;

import java.math.BigInteger;

/**
 * Counts the leaders of a tile side by side, each in one long. The loops that only compute stand
 * apart from those that fetch, so that the compiler can give them vector instructions. It belongs
 * to one thread.
 */
final class Row {
  /** With more bits, too many orbits outgrow a long for a row to pay. */
  static final int MAX_BITS = 53;

  /** An orbit that needs more may be in a cycle. */
  private static final int MAX_PASSES = 100;

  private final OddTable table;
  private final LevelCounts counts;
  private final Crowd crowd;
  private final long[] strides = new long[Leaders.TILE];

  /** An orbit that may outgrow a long is set to 0, which strides leave as it is. */
  private final long[] values = new long[Leaders.TILE];

  private final long[] steps = new long[Leaders.TILE];

  /** The places in the row that are not done yet, and copies of what they hold. */
  private final int[] pending = new int[Leaders.TILE];

  private final long[] pendingValues = new long[Leaders.TILE];
  private final long[] pendingSteps = new long[Leaders.TILE];

  /** The crowd takes the orbits that the row cannot finish. */
  Row(OddTable table, LevelCounts counts, Crowd crowd) {
    this.table = table;
    this.counts = counts;
    this.crowd = crowd;
  }

  /** Counts a tile whose start has this index in the range. The tiles come in ascending order. */
  void count(long start, int[] leaders, long index) {
    follow(start, leaders);
    int others = countKnownLevels(leaders);
    for (int at = 0; at < others; at++) {
      int i = pending[at];
      if (isSure(i)) {
        counts.add(level(i), Leaders.party(leaders[i]), index + Leaders.place(leaders[i]));
      } else {
        crowd.add(BigInteger.valueOf(start), leaders[i], index);
      }
    }
  }

  /** Takes each leader into the table, or gives it up. */
  private void follow(long start, int[] leaders) {
    int size = leaders.length;
    for (int i = 0; i < size; i++) {
      values[i] = start + Leaders.place(leaders[i]);
      steps[i] = 0;
    }
    // Leaders hold their height for two strides, and then fall by some 8 bits in three.
    int above = Long.numberOfLeadingZeros(table.end()) - Long.numberOfLeadingZeros(start);
    stride(values, steps, size, above < 0 ? 0 : 3 + 3 * above / 8);
    int waiting = findPending(size);
    for (int pass = 0; waiting > 0 && pass < MAX_PASSES; pass++) {
      waiting = continuePending(waiting);
    }
    for (int i = 0; i < waiting; i++) {
      values[pending[i]] = 0;
    }
  }

  /**
   * Counts those whose level an earlier tile has, and lists the others. Returns how many those are.
   */
  private int countKnownLevels(int[] leaders) {
    int others = 0;
    for (int i = 0; i < leaders.length; i++) {
      if (!isSure(i) || !counts.addIfKnown(level(i), Leaders.party(leaders[i]))) {
        pending[others++] = i;
      }
    }
    return others;
  }

  /** False if leader i was given up, or stands at 1 or 2 and so may have passed 1. */
  private boolean isSure(int i) {
    return values[i] > 2;
  }

  private int level(int i) {
    return (int) steps[i] + table.steps(values[i]);
  }

  private int findPending(int size) {
    long last = table.end() - 1;
    int waiting = 0;
    for (int i = 0; i < size; i++) {
      pending[waiting & (pending.length - 1)] = i;
      waiting += (int) ((last - values[i]) >>> 63);
    }
    return waiting;
  }

  /** Takes three more strides from each value that waits, and returns how many still do. */
  private int continuePending(int waiting) {
    for (int i = 0; i < waiting; i++) {
      pendingValues[i] = values[pending[i]];
      pendingSteps[i] = steps[pending[i]];
    }
    stride(pendingValues, pendingSteps, waiting, 3);
    long last = table.end() - 1;
    int still = 0;
    for (int i = 0; i < waiting; i++) {
      int place = pending[i];
      long x = pendingValues[i];
      values[place] = x;
      steps[place] = pendingSteps[i];
      pending[still & (pending.length - 1)] = place;
      still += (int) ((last - x) >>> 63);
    }
    return still;
  }

  private void stride(long[] values, long[] steps, int size, int times) {
    for (int i = 0; i < times; i++) {
      Strides.fromEach(values, strides, size);
      Strides.takeEach(strides, values, steps, size);
    }
  }
}
