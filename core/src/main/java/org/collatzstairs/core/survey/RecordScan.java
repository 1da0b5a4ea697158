package org.collatzstairs.core.survey;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.collatzstairs.core.parallel.OrderedPool;

/**
 * Walks up from 1 and finds records. Each stretch is sieved with the delay records of those before
 * it, so no published figure is relied on. It belongs to one thread, which shares the work out to a
 * pool.
 *
 * <p>The sieve sees only odd numbers, for an even record is twice an earlier one. Nor does it see n
 * = 2 mod 3. If that is a class record then so is m = (2n - 1) / 3, since any number below m with
 * as many steps would come, in two steps, to a number below n.
 */
final class RecordScan {
  /** The scan ends below 2^END_BITS. */
  static final int END_BITS = 61;

  private static final long SURVEYED = 1 << 16;

  /** Takes the records, in ascending order over all calls. */
  interface Receiver {
    /** Given the new records up to {@code reached}, whether the scan should go on. */
    boolean wantsMore(List<RecordHolder> records, long reached);
  }

  private final OrderedPool pool;
  private final long memoryBytes;
  private final boolean delayRecordsOnly;
  private final int leastSteps;
  private final StoppingTimes times = new StoppingTimes(StoppingTimes.MIN_BITS);
  private final List<RecordHolder> delayRecords = new ArrayList<>();
  private final BitSet levelsSeen = new BitSet();

  /**
   * The candidates that the sieve passes over, until the scan gets there: 2m for each record m, and
   * (3m + 1) / 2 for each odd one. Both lie beyond the stretch of m.
   */
  private final Queue<RecordHolder> derived =
      new PriorityQueue<>(Comparator.comparing(RecordHolder::n));

  private long reached;

  /** The last number before those that were left out, and how many those are. */
  private long beforeGap = Long.MAX_VALUE;

  private long gap;

  private RecordScan(OrderedPool pool, long memoryBytes, boolean delayRecordsOnly, int leastSteps) {
    this.pool = pool;
    this.memoryBytes = memoryBytes;
    this.delayRecordsOnly = delayRecordsOnly;
    this.leastSteps = leastSteps;
  }

  /** A scan that gives exactly the delay records. */
  static RecordScan ofDelayRecords(OrderedPool pool, long memoryBytes) {
    return new RecordScan(pool, memoryBytes, true, 0);
  }

  /**
   * A scan that gives every delay record, and the class record of each level from {@code
   * leastSteps} on. What it gives for a lower level may not be the smallest.
   */
  static RecordScan ofClassRecords(OrderedPool pool, long memoryBytes, int leastSteps) {
    return new RecordScan(pool, memoryBytes, false, leastSteps);
  }

  /** The most steps that a number scanned so far takes, or -1. */
  int mostSteps() {
    return levelsSeen.length() - 1;
  }

  /**
   * Makes a new scan go on at {@code from}. It returns the number below that, if any, with the most
   * steps that it knows of within the limit.
   */
  List<RecordHolder> resume(List<RecordHolder> known, long knownTo, long from, int maxSteps) {
    known.forEach(this::admit);
    reached = knownTo;
    for (long n = knownTo + 1; n < Math.min(from, SURVEYED) && times.of(n) <= maxSteps; n++) {
      followEach(n, (records, last) -> true);
    }
    if (delayRecords.isEmpty()) {
      return List.of();
    }
    gap = from - 1 - reached;
    beforeGap = gap == 0 ? Long.MAX_VALUE : reached;
    reached = from - 1;
    RecordHolder best = delayRecords.get(delayRecords.size() - 1);
    while (2 * best.n().longValueExact() < from && best.steps() < maxSteps) {
      best = admit(new RecordHolder(best.n().shiftLeft(1), best.steps() + 1));
    }
    return List.of(best);
  }

  /** Goes on up to {@code to}, unless the receiver ends it before. */
  void scanTo(long to, Receiver receiver) {
    boolean more = true;
    while (more && reached < to) {
      more =
          reached < SURVEYED - 1
              ? followEach(Math.min(to, SURVEYED - 1), receiver)
              : sieveStretch(to, receiver);
    }
  }

  private boolean followEach(long last, Receiver receiver) {
    List<RecordHolder> records = new ArrayList<>();
    for (long n = reached + 1; n <= last; n++) {
      int steps = times.of(n);
      if (isNew(steps)) {
        records.add(admit(new RecordHolder(BigInteger.valueOf(n), steps)));
      }
    }
    reached = last;
    return receiver.wantsMore(records, last);
  }

  /** A stretch is short enough that the threshold at its start is good for all of it. */
  private boolean sieveStretch(long to, Receiver receiver) {
    long from = reached + 1;
    long stretch = Math.max(Long.highestOneBit(from - gap) / 4, SURVEYED / 4);
    long last = Math.min(to, from | (stretch - 1));
    StepBound bound =
        new StepBound(threshold(from), delayRecords, Math.min(reached, beforeGap) + 1);
    // One thread builds the sieve, so it should serve some hundreds of blocks on each of the
    // others.
    int maxBits = Math.min(Math.max(Surveyor.log2((last - from) / pool.threads()) - 7, 8), 30);
    RecordSieve sieve =
        new RecordSieve(times, bound, delayRecordsOnly, last + 1, maxBits, memoryBytes);
    int bits = sieve.bits();
    long firstBlock = from >>> bits;
    long endBlock = (last >>> bits) + 1;
    long blocksPerTask = Math.min(Math.max((1 << 23) / (sieve.size() + 1), 4), 1 << 12);
    record Found(List<RecordHolder> candidates, long last) {}
    return pool.run(
        (endBlock - firstBlock - 1) / blocksPerTask + 1,
        task -> {
          long block = firstBlock + task * blocksPerTask;
          long end = Math.min(block + blocksPerTask, endBlock);
          return new Found(sieve.search(block, end), Math.min((end << bits) - 1, last));
        },
        found -> receiver.wantsMore(recordsAmong(found.candidates, found.last), found.last));
  }

  /** The fewest steps that an odd number from {@code from} on needs to matter. */
  private int threshold(long from) {
    if (delayRecordsOnly) {
      return mostSteps() + 1;
    }
    // A wanted record may be an odd number of a lower level, doubled up to the end of the scan.
    int lowest = Math.max(leastSteps - (END_BITS - Surveyor.log2(from)), 0);
    return Math.min(levelsSeen.nextClearBit(lowest), mostSteps() + 1);
  }

  private List<RecordHolder> recordsAmong(List<RecordHolder> odd, long last) {
    List<RecordHolder> candidates = new ArrayList<>(odd);
    while (!derived.isEmpty() && derived.element().n().longValueExact() <= last) {
      candidates.add(derived.remove());
    }
    candidates.sort(Comparator.comparing(RecordHolder::n));
    List<RecordHolder> records = new ArrayList<>();
    for (RecordHolder candidate : candidates) {
      long n = candidate.n().longValueExact();
      if (n > reached && n <= last && isNew(candidate.steps())) {
        records.add(admit(candidate));
      }
    }
    reached = last;
    return records;
  }

  private boolean isNew(int steps) {
    return delayRecordsOnly ? steps > mostSteps() : !levelsSeen.get(steps);
  }

  private RecordHolder admit(RecordHolder record) {
    record.checkWithin(Surveyor.MAX_STEPS);
    if (record.steps() > mostSteps() && gap == 0) {
      delayRecords.add(record);
    }
    levelsSeen.set(record.steps());
    BigInteger m = record.n();
    derived.add(new RecordHolder(m.shiftLeft(1), record.steps() + 1));
    if (m.testBit(0) && record.steps() > 0) {
      derived.add(new RecordHolder(m.add(m.shiftRight(1)).add(BigInteger.ONE), record.steps() - 2));
    }
    return record;
  }
}
