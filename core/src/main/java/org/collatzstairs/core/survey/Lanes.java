package org.collatzstairs.core.survey;

/**
 * Orbits that jump side by side. It belongs to one thread.
 *
 * <p>A jump is two loops: one fetches the entries, and the other only computes. So the compiler
 * turns the second into vector instructions where the processor has them. It does that only for a
 * short loop with plain indices and no branch.
 */
final class Lanes {
  static final int SIZE = 1024;

  /** The value of an orbit that may have outgrown a long. Every jump leaves it as it is. */
  static final long GIVEN_UP = 0;

  /** Each is below 2^{@link Jumps#SAFE_BITS}. */
  final long[] values = new long[SIZE];

  final long[] steps = new long[SIZE];
  private final long[] entries = new long[SIZE];

  /** Takes the first {@code size} lanes so many jumps further. */
  void jump(int size, int jumps) {
    for (int i = 0; i < jumps; i++) {
      fetch(values, entries, size);
      apply(values, steps, entries, size);
    }
  }

  private static void fetch(long[] values, long[] entries, int size) {
    for (int lane = 0; lane < size; lane++) {
      entries[lane] = Jumps.of(values[lane]);
    }
  }

  private static void apply(long[] values, long[] steps, long[] entries, int size) {
    for (int lane = 0; lane < size; lane++) {
      long next = Jumps.apply(entries[lane], values[lane]);
      // Not by Jumps.steps, since an int among the longs would keep the loop scalar.
      steps[lane] += entries[lane] & 0xff;
      values[lane] = next & ((next - (1L << Jumps.SAFE_BITS)) >> 63);
    }
  }
}
