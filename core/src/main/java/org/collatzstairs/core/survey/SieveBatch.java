package org.collatzstairs.core.survey;

import java.util.function.IntConsumer;
import java.util.stream.LongStream;

/**
 * Follows orbits side by side until they fall below their floor, with the others kept at the front,
 * so that the processor has no branch to guess. A jump that passes 1 counts too many steps, which
 * only lowers the floor. It belongs to one thread.
 */
final class SieveBatch {
  static final int LANES = Lanes.SIZE;

  private static final int JUMPS_A_ROUND = 2;

  /** An orbit carries the lane that it started in above its steps. */
  private static final long[] LANE_NUMBERS =
      LongStream.range(0, LANES).map(lane -> lane << 32).toArray();

  private final StepBound bound;
  private final Lanes lanes = new Lanes();
  private final int[] undecided = new int[LANES];
  private int undecidedCount;

  SieveBatch(StepBound bound) {
    this.bound = bound;
  }

  /**
   * Follows {@code a * power + ends[i]} for up to {@link #LANES} values of i from {@code from},
   * each with so many steps taken, and names every i whose orbit may reach the threshold.
   */
  void sift(long a, long power, long[] ends, int from, int taken, IntConsumer mayReach) {
    int count = Math.min(LANES, ends.length - from);
    if (a >= (1L << Jumps.SAFE_BITS) / power) {
      for (int lane = 0; lane < count; lane++) {
        mayReach.accept(from + lane);
      }
      return;
    }
    undecidedCount = 0;
    start(ends, from, count, a * power, taken);
    int alive = count;
    // From the threshold on there is no floor.
    for (int least = taken;
        alive > 0 && least < bound.threshold();
        least += JUMPS_A_ROUND * Jumps.BITS) {
      lanes.jump(alive, JUMPS_A_ROUND);
      alive = keepHigh(alive);
    }
    for (int at = 0; at < alive; at++) {
      mayReach.accept(from + (int) (lanes.steps[at] >>> 32));
    }
    for (int at = 0; at < undecidedCount; at++) {
      mayReach.accept(from + undecided[at]);
    }
  }

  private void start(long[] ends, int from, int count, long base, int taken) {
    long[] values = lanes.values;
    long[] steps = lanes.steps;
    System.arraycopy(ends, from, values, 0, count);
    for (int lane = 0; lane < count; lane++) {
      values[lane] += base;
      steps[lane] = LANE_NUMBERS[lane] + taken;
    }
  }

  /** Keeps the orbits that are still above their floor, and returns how many they are. */
  private int keepHigh(int alive) {
    long[] values = lanes.values;
    long[] steps = lanes.steps;
    long[] floors = bound.floors();
    int kept = 0;
    for (int at = 0; at < alive; at++) {
      long x = values[at];
      long tag = steps[at];
      if (x == Lanes.GIVEN_UP) {
        undecided[undecidedCount++] = (int) (tag >>> 32);
        continue;
      }
      values[kept & (values.length - 1)] = x;
      steps[kept & (steps.length - 1)] = tag;
      kept += (int) (~(x - floors[(int) tag & (floors.length - 1)]) >>> 63);
    }
    return kept;
  }
}
