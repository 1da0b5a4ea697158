package org.collatzstairs.core.verify;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * Finds out which numbers of a tile need no walk of their own. Safe for any number of threads.
 *
 * <p>It takes each number of a sample tile through two strides. Those that then hold the same value
 * after the same steps form a party, and the smallest is its leader. Adding a multiple of {@link
 * #PERIOD} to them changes none of those strides, and adds the same to each value. So they meet in
 * every tile at that place in the period. From {@link #PERIOD} on, no orbit passes 1 before they
 * do.
 */
final class Leaders {
  static final int TILE = 1 << 12;
  static final int PERIOD = 1 << (2 * Strides.HALVINGS);

  /** A tile has about 730 leaders. */
  private static final int BYTES_A_TILE = 3 << 10;

  private static final int SLOT_BITS = 13;

  /** The leaders of the first tiles of the period, once they have been asked for. */
  private final AtomicReferenceArray<int[]> known;

  /** It remembers about so many bytes of what it finds, and has use for 48 MiB. */
  Leaders(long memoryBytes) {
    known =
        new AtomicReferenceArray<>(
            (int) Math.max(Math.min(memoryBytes / BYTES_A_TILE, PERIOD / TILE), 0));
  }

  /** So many numbers that each lead only themselves. */
  static int[] each(int size) {
    int[] leaders = new int[size];
    Arrays.setAll(leaders, place -> TILE + place);
    return leaders;
  }

  /** How far into its tile a leader is. */
  static int place(int leader) {
    return leader & (TILE - 1);
  }

  /** How many numbers a leader stands for, with itself. */
  static int party(int leader) {
    return leader >>> Integer.numberOfTrailingZeros(TILE);
  }

  /** The leaders, ascending, of a tile from {@link #PERIOD} on whose start ends in these bits. */
  int[] of(long start) {
    int tile = (int) (start & (PERIOD - 1)) / TILE;
    if (tile >= known.length()) {
      return find(tile);
    }
    int[] leaders = known.get(tile);
    if (leaders == null) {
      leaders = find(tile);
      known.set(tile, leaders);
    }
    return leaders;
  }

  private static int[] find(int tile) {
    int[] leaders = new int[TILE];
    long[] ends = new long[TILE];
    // An open-addressed set of the ends: the index of each, plus 1.
    short[] slots = new short[1 << SLOT_BITS];
    int found = 0;
    for (int place = 0; place < TILE; place++) {
      long end = end(PERIOD + (long) tile * TILE + place);
      int slot = (int) ((end * 0xD1B54A32D192ED03L) >>> -SLOT_BITS);
      while (slots[slot] != 0 && ends[slots[slot] - 1] != end) {
        slot = (slot + 1) & (slots.length - 1);
      }
      if (slots[slot] == 0) {
        ends[found] = end;
        leaders[found] = place;
        slots[slot] = (short) ++found;
      }
      leaders[slots[slot] - 1] += TILE;
    }
    return Arrays.copyOf(leaders, found);
  }

  /** The value after two strides, which is below 2^43, above 8 bits for their steps. */
  private static long end(long n) {
    long first = Strides.from(n);
    long x = Strides.take(first, n);
    long second = Strides.from(x);
    return (Strides.take(second, x) << 8) | Strides.steps(first + second);
  }
}
