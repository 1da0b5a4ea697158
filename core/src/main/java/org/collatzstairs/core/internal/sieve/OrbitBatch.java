package org.collatzstairs.core.internal.sieve;

import java.util.function.LongConsumer;
import org.collatzstairs.core.parallel.Cancellation;

/**
 * Follows orbits until they are below their start. It jumps all of them in turn, so that no jump
 * waits for another. Each number that it does not see fall, by safe jumps and in time, is a
 * suspect. One thread owns it.
 */
final class OrbitBatch {
  /** Few orbits fall in their first jumps, as the look-ahead has seen most of those halvings. */
  private static final int FIRST_JUMPS = 3;

  private static final int LATER_JUMPS = 2;

  private static final int SIZE = 1024;

  private final long[] starts = new long[SIZE];
  private final long[] values = new long[SIZE];
  private final long[] entries = new long[SIZE];

  /** The starts of the orbits that have grown too high for one word. */
  private final long[] wideStarts = new long[SIZE];

  private final Jumps jumps;
  private final long startGap;
  private final long maxJumps;
  private final LongConsumer suspect;
  private int waiting;

  /** For orbits that have {@code stepsLeft} when they are added. */
  OrbitBatch(Jumps jumps, long startGap, long stepsLeft, LongConsumer suspect) {
    this.jumps = jumps;
    this.startGap = startGap;
    this.maxJumps = stepsLeft / Jumps.MOST_STEPS;
    this.suspect = suspect;
  }

  /** For each set bit i, adds the orbit of n + i * startGap, which has come to x + i * gap. */
  void add(long bits, long n, long x, long gap) {
    int count = waiting;
    for (long left = bits; left != 0; left &= left - 1) {
      long i = Long.numberOfTrailingZeros(left);
      starts[count] = n + i * startGap;
      values[count++] = x + i * gap;
    }
    waiting = count;
    if (count > SIZE - Long.SIZE) {
      finish();
    }
  }

  /** Empties the batch. */
  void finish() {
    Cancellation.check();
    long done = 0;
    for (long due = FIRST_JUMPS; waiting > 0 && due <= maxJumps; due += LATER_JUMPS) {
      for (; done < due; done++) {
        jumps.jumpEach(values, entries, waiting);
      }
      waiting = keepHigh(waiting);
    }
    while (waiting > 0) {
      suspect.accept(starts[--waiting]);
    }
  }

  /** Keeps the orbits that are not below their start, and returns how many they are. */
  private int keepHigh(int count) {
    int kept = 0;
    int wide = 0;
    for (int i = 0; i < count; i++) {
      long n = starts[i];
      long x = values[i];
      if (x != Jumps.UNSAFE) {
        starts[kept] = n;
        values[kept] = x;
        kept += (int) ((n - 1 - x) >>> 63); // With no branch, since about half of them fall.
      } else {
        wideStarts[wide++] = n;
      }
    }
    for (int i = 0; i < wide; i++) {
      if (!jumps.fallsInTwoWords(wideStarts[i], maxJumps)) {
        suspect.accept(wideStarts[i]);
      }
    }
    return kept;
  }
}
