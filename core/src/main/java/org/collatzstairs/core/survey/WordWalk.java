package org.collatzstairs.core.survey;

import org.collatzstairs.core.parallel.Cancellation;

/**
 * Counts blocks whose orbits mostly stay within a long. It follows a batch of classes side by side
 * and keeps a list of those still above the table, so that the processor has no branch to guess. It
 * belongs to one thread.
 */
final class WordWalk {
  /** An orbit falls by about so many bits in a jump. */
  private static final int FALL_BITS = 3;

  private static final int JUMPS_A_ROUND = 3;

  /** An orbit that needs more may be in a cycle. All others fit the histogram's room. */
  private static final int MAX_ROUNDS = 25;

  private final StoppingTimes times;
  private final Histogram histogram;
  private final Lanes batch = new Lanes();

  /** Copies of the listed lanes, with no gap between them. */
  private final Lanes late = new Lanes();

  private final int[] listed = new int[Lanes.SIZE];

  WordWalk(StoppingTimes times, Histogram histogram) {
    this.times = times;
    this.histogram = histogram;
  }

  /**
   * Counts so many blocks from {@code start}, a multiple of their size, {@code offset} into the
   * range. A batch of classes serves all blocks while it is in the cache.
   */
  void countBlocks(ResidueClasses classes, long start, long blocks, long offset) {
    int bits = classes.bits();
    for (ResidueClasses.Group group : classes.groups()) {
      for (int from = 0; from < group.size(); from += Lanes.SIZE) {
        Cancellation.check();
        for (long block = 0; block < blocks; block++) {
          countBatch(
              group, from, (start >>> bits) + block, bits + group.odd, offset + (block << bits));
        }
      }
    }
  }

  /** Counts {@code size} numbers from {@code start} one by one. */
  void countEach(long start, int size, long offset) {
    for (int i = 0; i < size; i++) {
      histogram.add(times.of(start + i), 1, offset + i);
    }
  }

  /** Counts a batch of classes in block {@code a}. Their ends lie {@code taken} steps on. */
  private void countBatch(ResidueClasses.Group group, int from, long a, int taken, long offset) {
    int size = Math.min(Lanes.SIZE, group.size() - from);
    long power = Jumps.powerOfThree(group.odd);
    boolean inLanes = a < (1L << Jumps.SAFE_BITS) / power;
    int left = size;
    if (inLanes) {
      start(group.ends, from, size, a * power, taken);
      follow(size, Surveyor.log2(a * power));
      left = count(group, from, size, offset);
    }
    for (int at = 0; at < left; at++) {
      int i = from + (inLanes ? listed[at] : at);
      int rest = times.ofAffine(a, power, group.ends[i]);
      histogram.add(taken + rest, group.weights[i], offset + group.firsts[i]);
    }
  }

  private void start(long[] ends, int from, int size, long base, int taken) {
    long[] values = batch.values;
    long[] steps = batch.steps;
    System.arraycopy(ends, from, values, 0, size);
    for (int lane = 0; lane < size; lane++) {
      values[lane] += base;
      steps[lane] = taken;
    }
  }

  /** Takes each lane, from a value of about so many bits, into the table or gives it up. */
  private void follow(int size, int bits) {
    batch.jump(size, (bits - times.bits()) / FALL_BITS + 1);
    int high = listHigh(size);
    for (int round = 0; high > 0 && round < MAX_ROUNDS; round++) {
      copyListed(high);
      late.jump(high, JUMPS_A_ROUND);
      high = copyBack(high);
    }
    for (int at = 0; at < high; at++) {
      batch.values[listed[at]] = Lanes.GIVEN_UP;
    }
  }

  /** Lists the lanes that are above the table, and returns how many they are. */
  private int listHigh(int size) {
    long[] values = batch.values;
    int[] listed = this.listed;
    long last = (1L << times.bits()) - 1;
    int high = 0;
    for (int lane = 0; lane < size; lane++) {
      listed[high & (listed.length - 1)] = lane;
      high += (int) ((last - values[lane]) >>> 63);
    }
    return high;
  }

  private void copyListed(int size) {
    for (int at = 0; at < size; at++) {
      int lane = listed[at];
      late.values[at] = batch.values[lane];
      late.steps[at] = batch.steps[lane];
    }
  }

  /** Keeps on the list those that are still above the table, and returns how many they are. */
  private int copyBack(int size) {
    int[] listed = this.listed;
    long last = (1L << times.bits()) - 1;
    int high = 0;
    for (int at = 0; at < size; at++) {
      int lane = listed[at];
      long x = late.values[at];
      batch.values[lane] = x;
      batch.steps[lane] = late.steps[at];
      listed[high & (listed.length - 1)] = lane;
      high += (int) ((last - x) >>> 63);
    }
    return high;
  }

  /**
   * Counts the lanes, except those that were given up and those at 1 or 2, which may have passed 1.
   * It lists these, and returns how many they are.
   */
  private int count(ResidueClasses.Group group, int from, int size, long offset) {
    long[] values = batch.values;
    long[] taken = batch.steps;
    long[] counts = histogram.counts;
    long[] firsts = histogram.firsts;
    int[] weights = group.weights;
    int left = 0;
    for (int lane = 0; lane < size; lane++) {
      long x = values[lane];
      if (x <= 2) {
        listed[left++] = lane;
        continue;
      }
      int steps = (int) taken[lane] + times.lookUp(x);
      counts[steps] += weights[from + lane];
      if (firsts[steps] > offset) {
        firsts[steps] = Math.min(firsts[steps], offset + group.firsts[from + lane]);
      }
    }
    return left;
  }
}
