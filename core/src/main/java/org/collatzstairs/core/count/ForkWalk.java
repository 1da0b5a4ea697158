package org.collatzstairs.core.count;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * One thread's share of a count: walks the forks above the table and looks up what lies below.
 *
 * <p>Cutting the tree at level c gives the size of level c + table depth: every path crosses the
 * cut on its way to one fork at level c, c + 1 or c + 2, or is a chain that never forks again. One
 * walk serves all cuts. Forks wait in a buffer for each level and are expanded a block at a time,
 * so that the loops have no branch to mispredict and the table's cache misses overlap.
 */
final class ForkWalk {
  /** The fork 3i + 1 at a level of the tree. */
  record Fork(BigInteger i, int level) {}

  private static final BigInteger THREE = BigInteger.valueOf(3);
  private static final int BLOCK = 1024;

  /** With this many levels to go, i matters only mod 3^37, and 4i + 1 fits a word. */
  private static final int WORD_LEVELS = 76;

  private final ResidueTable table;
  private final int firstCut;
  private final int lastCut;
  private final long[] sums;
  private final long[] chainsBorn;
  private final long[] moduli;
  private final long[][] waiting;
  private final int[] sizes;
  private final int[] indexes = new int[2 * BLOCK];

  ForkWalk(ResidueTable table, int firstCut, int lastCut) {
    this.table = table;
    this.firstCut = firstCut;
    this.lastCut = lastCut;
    sums = new long[lastCut + 1];
    chainsBorn = new long[lastCut + 1];
    moduli = new long[lastCut + 3];
    waiting = new long[lastCut + 3][3 * BLOCK + 1];
    sizes = new int[lastCut + 3];
    for (int level = 0; level < lastCut; level++) {
      if (fitsWord(level)) {
        moduli[level] = THREE.pow((levelsBelow(level) - 1) / 2).longValueExact();
      }
    }
  }

  /** Counts a fork {@code gap} levels below its parent, and passes it on if it must be expanded. */
  void reach(Fork fork, int gap, Consumer<Fork> toExpand) {
    for (int less = 0; less < gap; less++) {
      int cut = fork.level - less;
      if (cut >= firstCut && cut <= lastCut) {
        int[] counts = table.counts(less);
        int index = fork.i.mod(BigInteger.valueOf(counts.length)).intValue();
        sums[cut] = Math.addExact(sums[cut], counts[index]);
      }
    }
    if (fork.level < lastCut) {
      toExpand.accept(fork);
    }
  }

  /** Reaches a fork's children: the plain form of {@link #expandBlock}. */
  void expand(Fork fork, Consumer<Fork> toExpand) {
    reach(new Fork(fork.i.shiftLeft(2).add(BigInteger.ONE), fork.level + 2), 2, toExpand);
    switch (fork.i.mod(THREE).intValue()) {
      case 0 -> chainsBorn[fork.level + 1]++;
      case 1 -> reach(new Fork(fork.i.shiftLeft(2).divide(THREE), fork.level + 3), 3, toExpand);
      default -> reach(new Fork(fork.i.shiftLeft(1).divide(THREE), fork.level + 2), 2, toExpand);
    }
  }

  /** Counts everything below a fork, some of it only by the time of {@link #finish}. */
  void descend(Fork fork) {
    int level = fork.level;
    if (fitsWord(level)) {
      waiting[level][sizes[level]++] = fork.i.mod(BigInteger.valueOf(moduli[level])).longValue();
      drainIfFull(level);
    } else {
      expand(fork, this::descend);
    }
  }

  /** This walk's share of each level's size, from the first cut to the last. */
  long[] finish() {
    for (int level = 0; level < lastCut; level++) {
      drain(level);
    }
    long chains = 0;
    for (int cut = 0; cut <= lastCut; cut++) {
      chains = Math.addExact(chains, chainsBorn[cut]);
      sums[cut] = Math.addExact(sums[cut], chains);
    }
    return Arrays.copyOfRange(sums, firstCut, lastCut + 1);
  }

  private int levelsBelow(int level) {
    return lastCut + table.depth() - level;
  }

  private boolean fitsWord(int level) {
    return levelsBelow(level) <= WORD_LEVELS;
  }

  private void drainIfFull(int level) {
    if (level >= lastCut) {
      sizes[level] = 0;
    } else if (sizes[level] >= BLOCK) {
      drain(level);
    }
  }

  private void drain(int level) {
    for (int from = 0; from < sizes[level]; from += BLOCK) {
      expandBlock(level, from, Math.min(from + BLOCK, sizes[level]));
      drainIfFull(level + 3);
      drainIfFull(level + 2);
    }
    sizes[level] = 0;
  }

  private void expandBlock(int level, int from, int to) {
    long[] forks = waiting[level];
    long[] near = waiting[level + 2];
    long[] far = waiting[level + 3];
    int nearSize = sizes[level + 2];
    int farSize = sizes[level + 3];
    int chains = to - from;
    for (int at = from; at < to; at++) {
      long i = forks[at];
      if (i >>> 60 != 0) {
        i %= moduli[level];
      }
      long third = i / 3;
      int rest = (int) (i - 3 * third);
      near[nearSize++] = 4 * i + 1;
      // Both are written; the residue decides which of them stays.
      near[nearSize] = 2 * third + 1;
      nearSize += rest >> 1;
      far[farSize] = 4 * third + 1;
      farSize += rest & 1;
      chains -= (rest + 1) >> 1;
    }
    chainsBorn[level + 1] = Math.addExact(chainsBorn[level + 1], chains);
    reachBlock(level + 2, 2, nearSize);
    reachBlock(level + 3, 3, farSize);
  }

  private void reachBlock(int level, int gap, int newSize) {
    long[] forks = waiting[level];
    int from = sizes[level];
    int count = newSize - from;
    int indexedFor = 0;
    for (int less = 0; less < gap; less++) {
      int cut = level - less;
      if (cut < firstCut || cut > lastCut) {
        continue;
      }
      int[] counts = table.counts(less);
      if (indexedFor != counts.length) {
        indexedFor = counts.length;
        for (int at = 0; at < count; at++) {
          indexes[at] = (int) (forks[from + at] % indexedFor);
        }
      }
      long sum = 0;
      for (int at = 0; at < count; at++) {
        sum += counts[indexes[at]];
      }
      sums[cut] = Math.addExact(sums[cut], sum);
    }
    sizes[level] = newSize;
  }
}
