package org.collatzstairs.core.internal.recount;

import java.lang.ref.SoftReference;
import java.math.BigInteger;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import org.collatzstairs.core.parallel.Cancellation;

/**
 * Counts the numbers of a stair whose orbits meet stair 50 at certain residues. It keeps its tables
 * while Java has room for them. Safe for many threads.
 */
public final class Recounter {
  private static final int ROOT_STAIR = 50;

  /** What a place in the first frontier takes, with its share of the rest of a crossing. */
  private static final int BYTES_A_PLACE = 40;

  private final long memoryBytes;
  private final Lock building = new ReentrantLock();
  private SoftReference<PathTable.Pair> deepest = new SoftReference<>(null);

  /** One whose tables take at most so much memory. */
  public Recounter(long memoryBytes) {
    this.memoryBytes = memoryBytes;
  }

  /**
   * The count for the residues from {@code least} to {@code greatest}, on the calling thread.
   * Stairs start at 1. Below stair 50, the residue is that of the number itself.
   *
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public long count(int stair, int modulus, int least, int greatest) {
    LongStream.Builder level = LongStream.builder();
    descend(8, Math.min(stair, ROOT_STAIR) - 1, level);
    LongStream roots = level.build().filter(x -> x % modulus >= least && x % modulus <= greatest);
    int length = stair - ROOT_STAIR;
    if (length <= 0) {
      return roots.count();
    }
    if (length == 1) {
      return roots.map(x -> x % 6 == 4 ? 2 : 1).sum();
    }
    Crossing crossing = crossing(stair, length, (greatest - least + 1.0) / modulus);
    roots.forEach(
        x -> {
          crossing.add(BigInteger.valueOf(x), length);
          // A path takes this step only as the end of an odd move, which here began above the root.
          if (x % 6 == 4) {
            crossing.add(BigInteger.valueOf((x - 1) / 3), length - 1);
          }
        });
    return crossing.total();
  }

  private static void descend(long x, int steps, LongConsumer ends) {
    if (steps == 0) {
      ends.accept(x);
      return;
    }
    descend(2 * x, steps - 1, ends);
    if (x % 6 == 4) {
      descend((x - 1) / 3, steps - 1, ends);
    }
  }

  /** The sizes that are chosen here bear on the speed alone. */
  private Crossing crossing(int stair, int length, double share) {
    // A table three times as large pays for itself six stairs later, and eleven on high stairs.
    int oddMoves = Math.min((stair - 30) / 6, (stair + 57) / 11);
    int wanted = Math.min(PathTable.longestWith(oddMoves), length - 1);
    while (wanted > 13 && PathTable.Pair.bytes(wanted) > memoryBytes / 10 * 9) {
      wanted--;
    }
    PathTable.Pair tables = tables(wanted, length - 1);
    int tabled = tables.longer().length();
    double places = share * Math.pow(1.2638, stair - tabled) / 25;
    long room = (memoryBytes - PathTable.Pair.bytes(tabled) / 4 * 3) / BYTES_A_PLACE;
    // Beyond a million places, it leaves as much room to a dozen more threads.
    long most = Math.min(Math.max(Math.min(room, 1 << 20), room / 13), 3 << 20);
    int capacity = (int) Math.max(Math.min(places, (double) most), 6000);
    int gap = Math.min(Crossing.MAX_GAP, length - tabled);
    while (gap > 2 && PathTable.power(PathTable.ROW_DIGITS + (gap + 1) / 2) > capacity) {
      gap--;
    }
    return new Crossing(tables, gap, capacity);
  }

  private PathTable.Pair tables(int wanted, int longest) {
    try {
      building.lockInterruptibly();
    } catch (InterruptedException e) {
      throw Cancellation.ofInterrupt();
    }
    try {
      PathTable.Pair tables = deepest.get();
      if (tables == null || tables.longer().length() < wanted) {
        // The old ones make room first.
        tables = null;
        deepest.clear();
        tables = PathTable.Pair.of(wanted);
        deepest = new SoftReference<>(tables);
      }
      return tables.longer().length() <= longest ? tables : PathTable.Pair.of(wanted);
    } finally {
      building.unlock();
    }
  }
}
