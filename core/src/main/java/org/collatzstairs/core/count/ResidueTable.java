package org.collatzstairs.core.count;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.collatzstairs.core.parallel.Cancellation;

/**
 * How many descendants a {@link Fork} has at one depth, by the last ternary digits of its i.
 * Immutable.
 *
 * <p>A path with q ones holds for one residue mod 3^(q - 1), and few paths have more ones than 5/14
 * of their moves. So the table is dense for that many digits, and where a count depends on one
 * more, its entry is the complement of the place of three further entries. The last five digits
 * choose a slice, which fits a core's cache.
 */
final class ResidueTable {
  static final int SLICE_DIGITS = 5;
  static final int SLICES = 243;

  /** Its three tables take 2 GB. */
  static final int MAX_DEPTH = 47;

  /** For the depths -2 to 0, at which the fork itself or a number just above it is counted. */
  static final ResidueTable ONES = new ResidueTable();

  private final int depth;
  private final int digits;
  private final int width;
  private final int[][] slices = new int[SLICES][];

  private ResidueTable() {
    depth = 0;
    digits = denseDigits(0);
    width = (int) Ternary.power(digits - SLICE_DIGITS);
    Arrays.fill(slices, IntStream.generate(() -> 1).limit(width).toArray());
  }

  /** The table for a depth, from those for two and three levels less. */
  ResidueTable(int depth, ResidueTable twoLess, ResidueTable threeLess) {
    this.depth = depth;
    digits = denseDigits(depth);
    width = (int) Ternary.power(digits - SLICE_DIGITS);
    Cancellation.check();
    IntStream all = IntStream.range(0, SLICES);
    (width > 1000 ? all.parallel() : all)
        .forEach(slice -> slices[slice] = new SliceBuilder(twoLess, threeLess).build(slice));
  }

  /**
   * A bound on the memory of a table. Its further entries are under a quarter of the dense ones.
   */
  static long bytes(int depth) {
    return Ternary.power(denseDigits(depth)) * Integer.BYTES * 5 / 4;
  }

  private static int denseDigits(int depth) {
    return Math.max(SLICE_DIGITS + 1, (5 * depth + 13) / 14);
  }

  int depth() {
    return depth;
  }

  /** How many dense entries a slice has. */
  int width() {
    return width;
  }

  /** The entries for i = slice + 243 t, by t mod {@link #width}. */
  int[] slice(int slice) {
    return slices[slice];
  }

  int count(long i) {
    return countIfKnown(i, Integer.MAX_VALUE);
  }

  /** The count for all that share {@code known} digits with i. Negative if it may need more. */
  private int countIfKnown(long i, int known) {
    if (known < digits) {
      long place = Ternary.power(known);
      int count = countIfKnown(i, known + 1);
      return count == countIfKnown(i + place, known + 1)
              && count == countIfKnown(i + 2 * place, known + 1)
          ? count
          : -1;
    }
    int[] slice = slices[(int) (i % SLICES)];
    long higher = i / SLICES / width;
    int entry = slice[(int) (i / SLICES - higher * width)];
    for (int read = digits; entry < 0 && read < known; read++, higher /= 3) {
      entry = slice[~entry + (int) (higher % 3)];
    }
    return entry;
  }

  private final class SliceBuilder {
    private final ResidueTable twoLess;
    private final ResidueTable threeLess;
    private int[] entries = new int[width];
    private int size = width;

    SliceBuilder(ResidueTable twoLess, ResidueTable threeLess) {
      this.twoLess = twoLess;
      this.threeLess = threeLess;
    }

    int[] build(int slice) {
      for (int t = 0; t < width; t++) {
        fill(t, slice + (long) SLICES * t, digits);
      }
      return size == entries.length ? entries : Arrays.copyOf(entries, size);
    }

    private void fill(int at, long i, int known) {
      int doubled = twoLess.countIfKnown(4 * i + 1, known);
      int odd =
          switch ((int) (i % 3)) {
            case 0 -> 1;
            case 1 -> threeLess.countIfKnown(4 * i / 3, known - 1);
            default -> twoLess.countIfKnown(2 * i / 3, known - 1);
          };
      if (doubled >= 0 && odd >= 0) {
        entries[at] = Math.addExact(doubled, odd);
        return;
      }
      int first = size;
      size += 3;
      if (size > entries.length) {
        entries = Arrays.copyOf(entries, size + size / 4);
      }
      entries[at] = ~first;
      for (int digit = 0; digit < 3; digit++) {
        fill(first + digit, i + digit * Ternary.power(known), known + 1);
      }
    }
  }
}
