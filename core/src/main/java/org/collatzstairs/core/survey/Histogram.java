package org.collatzstairs.core.survey;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The levels of one range as they are counted, in any order. It belongs to one thread. */
final class Histogram {
  /** The arrays always have room for the levels below this, so a fast loop can count in them. */
  private static final int ROOM = 4096;

  /** For each number of steps, how many numbers take so many. */
  long[] counts = new long[0];

  /** For each number of steps, the least offset into the range, or the largest long. */
  long[] firsts = new long[0];

  Histogram() {
    grow(ROOM);
  }

  /** Counts {@code weight} numbers, of which the smallest lies {@code offset} into the range. */
  void add(int steps, long weight, long offset) {
    if (steps >= counts.length) {
      grow(steps + ROOM);
    }
    counts[steps] += weight;
    if (offset < firsts[steps]) {
      firsts[steps] = offset;
    }
  }

  private void grow(int levels) {
    int known = counts.length;
    counts = Arrays.copyOf(counts, levels);
    firsts = Arrays.copyOf(firsts, levels);
    Arrays.fill(firsts, known, levels, Long.MAX_VALUE);
  }

  /** The levels, of which those beyond the highest step limit may have too few steps. */
  List<Level> levels(BigInteger from) {
    List<Level> levels = new ArrayList<>();
    for (int steps = 0; steps < counts.length; steps++) {
      if (counts[steps] > 0) {
        levels.add(new Level(steps, counts[steps], from.add(BigInteger.valueOf(firsts[steps]))));
      }
    }
    return levels;
  }
}
