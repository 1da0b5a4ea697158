package org.collatzstairs.core.count;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import org.collatzstairs.core.Scope;
import org.collatzstairs.core.Selection;
import org.collatzstairs.core.parallel.OrderedPool;

/**
 * Counts stairs and cells by the residue recurrence, on all cores. It keeps its table for the next
 * count, unless Java needs the memory. Safe for many threads.
 */
public final class Counter {
  /** The highest stair or j that can be counted. It would take weeks, and its size fits a long. */
  public static final int MAX_DEPTH = 180;

  /**
   * Hears how far a count has come. Called from several threads. It was released with another
   * method name than {@link org.collatzstairs.core.Progress} has, so pass one of those as {@code
   * progress::report}.
   */
  @FunctionalInterface
  public interface Progress {
    /** {@code done} of {@code total} similar pieces are counted. */
    void advanced(long done, long total);
  }

  private static final double GROWTH = 1.2638;
  private static final int ROOT_STAIR = 50;
  private static final int FORKS_TO_SHARE = 4096;

  /** Up to this height, a count is too short for batches or threads to pay. */
  private static final int LOW = 76;

  private final long memoryBytes;
  private final Progress progress;
  private final Tables tables = new Tables();

  /** Apart, so that a low count does not cost the next high one its tables. */
  private final Tables lowTables = new Tables();

  /** A counter whose tables take at most {@code memoryBytes}. More memory is faster. */
  public Counter(long memoryBytes) {
    this(memoryBytes, (done, total) -> {});
  }

  /** The same, reporting its progress. */
  public Counter(long memoryBytes, Progress progress) {
    this.memoryBytes = memoryBytes;
    this.progress = progress;
  }

  /** The size of each of these stairs, in order. */
  public long[] stairs(Selection.Interval stairs) {
    LongStream.Builder sizes = LongStream.builder();
    stairs(stairs, sizes);
    return sizes.build().toArray();
  }

  /** The same, passing on each size as soon as it is known. */
  public void stairs(Selection.Interval stairs, LongConsumer sizes) {
    requireCountable("stair", stairs.to());
    if (stairs.from() == 0) {
      sizes.accept(3);
    }
    below(BigInteger.valueOf(8), Math.max(stairs.from() - 1, 0), stairs.to() - 1, sizes);
  }

  /** The size of cell (k, j) for each j, in order. */
  public long[] cells(int k, Selection.Interval j) {
    LongStream.Builder sizes = LongStream.builder();
    cells(k, j, sizes);
    return sizes.build().toArray();
  }

  /** The same, passing on each size as soon as it is known. */
  public void cells(int k, Selection.Interval j, LongConsumer sizes) {
    BigInteger root = new Scope.Cell(k, j.from()).root();
    if (k % 3 == 0) {
      // The root is a multiple of 3, which never branches.
      LongStream.generate(() -> 1).limit(j.size()).forEach(sizes);
      return;
    }
    requireCountable("j", j.to());
    if (j.from() == 1) {
      sizes.accept(1);
    }
    below(
        root.mod(Fork.THREE.pow(j.to())).shiftLeft(1),
        Math.max(j.from() - 2, 0),
        j.to() - 2,
        sizes);
  }

  /**
   * How many numbers of a stair lie in the pieces {@code from} to {@code to}, counted on the
   * calling thread. A number lies in piece r if its orbit meets stair 50 at r mod {@code pieces}.
   * On a lower stair, the number itself decides.
   *
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public long pieces(int stair, int pieces, int from, int to) {
    requireCountable("stair", stair);
    if (stair < 1 || from < 0 || from > to || to >= pieces) {
      throw new IllegalArgumentException(
          "stairs start at 1, and their pieces at 0, got %s..%s of %s on stair %s"
              .formatted(from, to, pieces, stair));
    }
    long[] roots =
        LongStream.of(numbersOf(Math.min(stair, ROOT_STAIR)))
            .filter(root -> root % pieces >= from && root % pieces <= to)
            .toArray();
    if (stair <= ROOT_STAIR) {
      return roots.length;
    }
    int height = stair - ROOT_STAIR;
    // It leaves room for a second caller.
    ForkWalk walk = plan(stair - 1, height, 2 * (to - from + 1.0) / pieces, 2).walk();
    long chains = 0;
    for (long root : roots) {
      if (root % 3 == 0) {
        chains++;
      } else {
        walk.descend(Fork.below(BigInteger.valueOf(root), height));
      }
    }
    return Math.addExact(chains, walk.finish());
  }

  private static long[] numbersOf(int stair) {
    long[] numbers = {8};
    for (int level = 1; level < stair; level++) {
      long[] next = new long[2 * numbers.length];
      int size = 0;
      for (long x : numbers) {
        next[size++] = 2 * x;
        if (x % 6 == 4) {
          next[size++] = x / 3;
        }
      }
      numbers = Arrays.copyOf(next, size);
    }
    return numbers;
  }

  private static void requireCountable(String name, int depth) {
    if (depth > MAX_DEPTH) {
      throw new IllegalArgumentException(
          "counting ends at "
              + name
              + " "
              + MAX_DEPTH
              + ", got "
              + depth
              + ": each level takes 1.26 times as long as the one before");
    }
  }

  /** Counts the levels that lie so far below x. */
  private void below(BigInteger x, int from, int to, LongConsumer sizes) {
    long total = workBefore(to + 1) - workBefore(from);
    for (int height = from; height <= to; height++) {
      long before = workBefore(height) - workBefore(from);
      long work = workBefore(height + 1) - workBefore(height);
      sizes.accept(
          below(
              x,
              height,
              (done, of) -> progress.advanced(before + (long) ((double) work * done / of), total)));
    }
  }

  /** In any unit. Up to the deepest tables, their growth takes some of each level's. */
  private static long workBefore(int height) {
    return height + (long) Math.pow(1.2, height);
  }

  private long below(BigInteger x, int height, Progress heard) {
    if (height <= LOW) {
      ForkWalk walk = plan(height, height, 1, 1).walk();
      walk.descend(Fork.below(x, height));
      heard.advanced(1, 1);
      return walk.finish();
    }
    AtomicLong count = new AtomicLong();
    try (OrderedPool pool = new OrderedPool()) {
      Plan plan = plan(height, height, 1, pool.threads());
      Queue<Fork> top = new ArrayDeque<>(List.of(Fork.below(x, height)));
      while (top.size() < FORKS_TO_SHARE && top.element().height() > plan.height() + 3) {
        count.addAndGet(top.remove().expand(top::add));
      }
      List<Fork> forks = new ArrayList<>(top);
      // Mixed, so that the time left can be told from the forks done.
      Collections.shuffle(forks, new Random(0));
      AtomicInteger next = new AtomicInteger();
      for (int thread = 0; thread < pool.threads(); thread++) {
        pool.add(
            () -> {
              ForkWalk walk = plan.walk();
              for (int i = next.getAndIncrement(); i < forks.size(); i = next.getAndIncrement()) {
                walk.descend(forks.get(i));
                heard.advanced(i + 1L, forks.size());
              }
              return walk.finish();
            },
            share -> count.accumulateAndGet(share, Math::addExact));
      }
      pool.drain();
    }
    return count.get();
  }

  private record Plan(List<ResidueTable> tables, int stride, int capacity) {
    int height() {
      return tables.get(0).depth() + stride;
    }

    ForkWalk walk() {
      return new ForkWalk(tables, stride, capacity);
    }
  }

  /**
   * Chooses the sizes of tables and batches, which decide the speed alone.
   *
   * @param whole the height of the whole count that the tables serve
   * @param height that of the roots of this call
   * @param share about how much of the whole they have
   */
  private Plan plan(int whole, int height, double share, int threads) {
    // The tables grow by 1.5 a level and the rest shrinks by 1.26, and they balance near 1/3.
    int depth = Math.min(Math.min(whole / 3, height), ResidueTable.MAX_DEPTH);
    while (Tables.bytes(depth) > Math.max(memoryBytes / 4 * 3, Tables.bytes(0))) {
      depth--;
    }
    List<ResidueTable> found =
        (whole <= LOW || height < ResidueTable.MAX_DEPTH ? lowTables : tables)
            .between(depth, height);
    if (whole <= LOW) {
      return new Plan(found, 0, 0);
    }
    depth = found.get(0).depth();
    double useful = share * Math.pow(GROWTH, whole - depth) / 100;
    long room = Math.max(memoryBytes - Tables.bytes(depth), 0) / (3 * ForkBatch.BYTES_A_FORK);
    int capacity =
        (int) Math.max(1 << 12, Math.min(Math.min(useful, (double) room) / threads, 1 << 21));
    return new Plan(found, Math.min(ForkBatch.stride(capacity), height - depth), capacity);
  }
}
