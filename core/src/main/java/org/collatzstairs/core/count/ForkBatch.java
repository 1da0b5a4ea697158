package org.collatzstairs.core.count;

import static org.collatzstairs.core.count.ResidueTable.SLICES;
import static org.collatzstairs.core.count.ResidueTable.SLICE_DIGITS;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.collatzstairs.core.parallel.Cancellation;

/**
 * Forks of one height, a few levels above the tables, which are counted together. One thread owns
 * it.
 *
 * <p>A path down to the tables with k ones holds for the forks of one residue mod 3^k, and their
 * next five digits tell which slice it leads to. Sorted by their digits from the last one on, those
 * forks are neighbours. So the levels between need no walk, and all look-ups in one slice are done
 * while it is in the cache.
 */
final class ForkBatch {
  /** The most levels above the tables. An i below 3^30 then leads to a t below 2^62. */
  private static final int MAX_STRIDE = 14;

  static final int BYTES_A_FORK = 2 * Long.BYTES + Integer.BYTES;

  private static final int CHUNK = Long.SIZE;
  private static final BigInteger WORD = BigInteger.ONE.shiftLeft(Long.SIZE);

  /** It leads from the fork {@code residue + 3^ones z} to {@code start + 2^doublings z}. */
  private record Path(long residue, int ones, long start, int doublings) {}

  private final List<ResidueTable> tables;
  private final long modulus;
  private final int digits;
  private final List<List<Descent>> descents =
      List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
  private final List<Path> chains = new ArrayList<>();
  private final long[] forks;
  private final long[] sorted;

  /** For each value of the reversed digits, where its forks start in {@link #sorted}. */
  private final int[] starts;

  /** What was read only to have it in the cache. Java would drop a read that is not kept. */
  @SuppressWarnings("unused")
  private long fetched;

  private int size;

  ForkBatch(List<ResidueTable> tables, int height, int capacity) {
    this.tables = tables;
    int stride = height - tables.get(0).depth();
    digits = SLICE_DIGITS + (stride + 1) / 2;
    modulus = Ternary.power(Math.max(digits, (height - 1) / 2));
    forks = new long[capacity];
    sorted = new long[capacity + 1];
    starts = new int[(int) Ternary.power(digits) + 1];
    follow(new Path(0, 0, 0, 0), stride);
  }

  /** How many levels above the tables a batch of so many forks does best. */
  static int stride(int capacity) {
    int stride = MAX_STRIDE;
    while (stride > 0 && Ternary.power(SLICE_DIGITS + stride / 2) > 2L * capacity) {
      stride -= 2;
    }
    return stride;
  }

  boolean addAndIsFull(long i) {
    forks[size++] = i % modulus;
    return size == forks.length;
  }

  /** Empties batches, and returns the count below their forks. */
  static long drain(List<ForkBatch> batches) {
    long count = 0;
    for (ForkBatch batch : batches) {
      batch.sort();
      count = Math.addExact(count, batch.chains());
    }
    for (int less = 0; less < batches.size(); less++) {
      for (int slice = 0; slice < SLICES; slice++) {
        Cancellation.check();
        batches.get(0).fetch(less, slice);
        for (ForkBatch batch : batches) {
          count = Math.addExact(count, batch.count(less, slice));
        }
      }
    }
    return count;
  }

  /** Finds all ways on from a path that still has so many levels to go: the rule of a Fork. */
  private void follow(Path path, int levels) {
    if (levels <= 0) {
      descents.get(-levels).add(new Descent(path, tables.get(-levels)));
      return;
    }
    follow(new Path(path.residue, path.ones, 4 * path.start + 1, path.doublings + 2), levels - 2);
    for (long digit = 0; digit < 3; digit++) {
      long residue = path.residue + digit * Ternary.power(path.ones);
      int ones = path.ones + 1;
      long i = path.start + (digit << path.doublings);
      switch ((int) (i % 3)) {
        case 0 -> chains.add(new Path(residue, ones, i, path.doublings));
        case 1 -> follow(new Path(residue, ones, 4 * i / 3, path.doublings + 2), levels - 3);
        default -> follow(new Path(residue, ones, 2 * i / 3, path.doublings + 1), levels - 2);
      }
    }
  }

  /** Reads a slice in order, which brings it into the cache far sooner than the look-ups would. */
  private void fetch(int less, int slice) {
    int[] entries = tables.get(less).slice(slice);
    long sum = 0;
    for (int at = 0; at < entries.length; at += 16) {
      sum += entries[at];
    }
    fetched = sum;
  }

  private void sort() {
    int unused = (int) Ternary.power(14 - digits);
    Arrays.fill(starts, 0);
    for (int at = 0; at < size; at++) {
      starts[Ternary.reversed14(forks[at]) / unused]++;
    }
    for (int key = 1; key < starts.length; key++) {
      starts[key] += starts[key - 1];
    }
    for (int at = 0; at < size; at++) {
      sorted[--starts[Ternary.reversed14(forks[at]) / unused]] = forks[at];
    }
    size = 0;
  }

  private long chains() {
    long count = 0;
    for (Path path : chains) {
      int keys = (int) Ternary.power(digits - path.ones);
      int key = Ternary.reversed(path.residue, path.ones) * keys;
      count += starts[key + keys] - starts[key];
    }
    return count;
  }

  private long count(int less, int slice) {
    List<Descent> some = descents.get(less);
    // Each of these loops misses the cache, and alone it can wait for many misses at once.
    for (Descent descent : some) {
      descent.locate(slice);
    }
    for (Descent descent : some) {
      descent.from = starts[descent.key];
      descent.end = starts[descent.key + descent.keys];
    }
    long sum = 0;
    for (Descent descent : some) {
      sum +=
          sorted[descent.from] + sorted[(descent.from + descent.end) >>> 1] + sorted[descent.end];
    }
    fetched = sum;
    long count = 0;
    for (Descent descent : some) {
      count = Math.addExact(count, descent.count(slice));
    }
    return count;
  }

  /** A path to a fork of a table. */
  private final class Descent {
    private final Path path;
    private final ResidueTable table;
    private final int firstKey;
    private final int keys;

    /** The inverse of 2^doublings mod 243. */
    private final int halvings;

    /** The inverse of 3^(ones + 5) mod 2^64, which divides its multiples. */
    private final long inverse;

    /** With {@link #shift}, it divides any t below 2^62 by the table's width exactly. */
    private final long reciprocal;

    private final int shift;

    // Where the forks lie that lead to the present slice.
    private int key;
    private int from;
    private int end;

    Descent(Path path, ResidueTable table) {
      this.path = path;
      this.table = table;
      keys = (int) Ternary.power(digits - path.ones - SLICE_DIGITS);
      firstKey = Ternary.reversed(path.residue, path.ones) * SLICES * keys;
      halvings =
          BigInteger.valueOf(1L << path.doublings)
              .modInverse(BigInteger.valueOf(SLICES))
              .intValue();
      inverse = Fork.THREE.pow(path.ones + SLICE_DIGITS).modInverse(WORD).longValue();
      BigInteger width = BigInteger.valueOf(table.width());
      shift = width.bitLength() - 2;
      reciprocal = WORD.shiftLeft(shift).divide(width).longValueExact() + 1;
    }

    void locate(int slice) {
      int z = Math.floorMod((slice - path.start) * halvings, SLICES);
      key = firstKey + Ternary.reversed(z, SLICE_DIGITS) * keys;
    }

    /** The count below those of the path's ends that are slice + 243 t. */
    long count(int slice) {
      long factor = inverse << path.doublings;
      long offset =
          inverse
              * ((path.start - slice) * Ternary.power(path.ones)
                  - (path.residue << path.doublings));
      int[] entries = table.slice(slice);
      long count = 0;
      for (; from < end; from += CHUNK) {
        count += lookUp(entries, from, Math.min(from + CHUNK, end), factor, offset);
      }
      return count;
    }

    private long lookUp(int[] entries, int from, int to, long factor, long offset) {
      long[] sorted = ForkBatch.this.sorted;
      long width = table.width();
      long count = 0;
      long open = 0;
      // No branch depends on an entry here. A bit marks each one that needs more digits.
      for (int at = from; at < to; at++) {
        long t = sorted[at] * factor + offset;
        long higher = Math.multiplyHigh(t, reciprocal) >> shift;
        int entry = entries[(int) (t - higher * width)];
        count += entry;
        open = (open << 1) | (entry >>> 31);
      }
      for (; open != 0; open &= open - 1) {
        long t = sorted[to - 1 - Long.numberOfTrailingZeros(open)] * factor + offset;
        long higher = Math.multiplyHigh(t, reciprocal) >> shift;
        int entry = entries[(int) (t - higher * width)];
        count -= entry;
        for (; entry < 0; higher /= 3) {
          entry = entries[~entry + (int) (higher % 3)];
        }
        count += entry;
      }
      return count;
    }
  }
}
