package org.collatzstairs.core.verify;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.collatzstairs.core.survey.Level;

/** What a recount has found on each level so far. It belongs to one thread. */
final class LevelCounts {
  private long[] counts = new long[0];
  private long[] firsts = new long[0];

  /** Counts so many numbers, of which the smallest has this index in the range. */
  void add(int steps, long numbers, long index) {
    if (steps >= counts.length) {
      counts = Arrays.copyOf(counts, steps + 1024);
      firsts = Arrays.copyOf(firsts, steps + 1024);
    }
    if (counts[steps] == 0 || index < firsts[steps]) {
      firsts[steps] = index;
    }
    counts[steps] += numbers;
  }

  /** Counts so many numbers that cannot be the smallest of a known level. False if it is new. */
  boolean addIfKnown(int steps, long numbers) {
    if (steps >= counts.length || counts[steps] == 0) {
      return false;
    }
    counts[steps] += numbers;
    return true;
  }

  List<Level> levels(BigInteger from) {
    List<Level> levels = new ArrayList<>();
    for (int steps = 0; steps < counts.length; steps++) {
      if (counts[steps] != 0) {
        levels.add(new Level(steps, counts[steps], from.add(BigInteger.valueOf(firsts[steps]))));
      }
    }
    return levels;
  }
}
