package org.collatzstairs.core.count;

import java.lang.ref.SoftReference;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.IntStream;
import org.collatzstairs.core.parallel.Cancellation;

/**
 * Keeps the tables of three depths in a row between counts, until Java needs their memory. Forks
 * lie up to three levels apart, so every path meets one of the three. Safe for many threads.
 */
final class Tables {
  private static final List<ResidueTable> NONE =
      List.of(ResidueTable.ONES, ResidueTable.ONES, ResidueTable.ONES);

  private final ReentrantLock lock = new ReentrantLock();
  private SoftReference<List<ResidueTable>> kept = new SoftReference<>(NONE);

  /** The most memory that building them holds at once. */
  static long bytes(int depth) {
    return IntStream.rangeClosed(depth - 3, depth).mapToLong(ResidueTable::bytes).sum();
  }

  /** The tables for some depth in this interval, and for one and two levels less. */
  List<ResidueTable> between(int least, int most) {
    try {
      lock.lockInterruptibly();
    } catch (InterruptedException e) {
      throw Cancellation.ofInterrupt();
    }
    try {
      List<ResidueTable> tables = kept.get();
      if (tables == null || tables.get(0).depth() > most) {
        tables = NONE;
      }
      for (int next = tables.get(0).depth() + 1; next <= least; next++) {
        tables =
            List.of(
                new ResidueTable(next, tables.get(1), tables.get(2)), tables.get(0), tables.get(1));
        kept = new SoftReference<>(tables);
      }
      return tables;
    } finally {
      lock.unlock();
    }
  }
}
