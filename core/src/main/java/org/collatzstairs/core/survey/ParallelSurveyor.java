package org.collatzstairs.core.survey;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.collatzstairs.core.parallel.OrderedPool;

/**
 * Surveys and record searches on several threads. Each call builds the tables that pay for its
 * size, and lets them go at its end. Progress and results arrive on the calling thread.
 *
 * <p>Every method throws {@link IllegalArgumentException} for a range that {@link Surveyor} does
 * not take, {@link StepLimitException} for the first number whose orbit passes the step limit, and
 * {@link java.util.concurrent.CancellationException} if the calling thread is interrupted.
 */
public final class ParallelSurveyor {
  /** The highest level whose smallest number is expected within {@link Surveyor#MAX_SIZE}. */
  public static final int MAX_LEVEL = 2100;

  /** Hears how far a call has come. */
  public interface Progress extends org.collatzstairs.core.Progress {
    /** So many numbers are done, of a total that is an estimate if the end is not known. */
    @Override
    void report(long done, long total);
  }

  private final long memoryBytes;
  private final int threads;
  private final int maxSteps;
  private final Progress progress;

  /**
   * @param memoryBytes the most for the tables, which all threads share
   * @param threads at least 1
   * @param maxSteps the step limit, at most {@link Surveyor#MAX_STEPS}
   * @param progress hears how far a call has come
   */
  public ParallelSurveyor(long memoryBytes, int threads, int maxSteps, Progress progress) {
    if (threads < 1) {
      throw new IllegalArgumentException("a survey needs at least 1 thread, got " + threads);
    }
    if (maxSteps < 0 || maxSteps > Surveyor.MAX_STEPS) {
      throw new IllegalArgumentException(
          "the step limit runs from 0 to " + Surveyor.MAX_STEPS + ", got " + maxSteps);
    }
    this.memoryBytes = memoryBytes;
    this.threads = threads;
    this.maxSteps = maxSteps;
    this.progress = progress;
  }

  /** The survey of {@code from..to}, both included. */
  public Survey survey(BigInteger from, BigInteger to) {
    long size = Surveyor.size(from, to);
    List<Survey> sum = new ArrayList<>(1);
    try (OrderedPool pool = new OrderedPool(threads)) {
      inPieces(
          pool,
          from,
          to,
          piece -> {
            Surveyor.withinLimit(piece, maxSteps);
            sum.add(sum.isEmpty() ? piece : sum.remove(0).plus(piece));
            progress.report(Surveyor.size(from, piece.to()), size);
            return true;
          });
    }
    return sum.get(0);
  }

  /**
   * Gives each number that takes more steps than every smaller number of the range, ascending and
   * as it is found. From 1 these are the delay records. A search that goes faster by starting at 1
   * counts the numbers below the range in its progress.
   */
  public void records(BigInteger from, BigInteger to, Consumer<List<RecordHolder>> found) {
    long size = Surveyor.size(from, to);
    // Scanning up to the range from 1 pays only if the range is no sliver of what lies below it.
    boolean sieves = to.bitLength() <= RecordScan.END_BITS && size >= to.longValue() / 4;
    long below = sieves ? from.longValueExact() - 1 : 0;
    RunningRecord running =
        new RunningRecord(
            from,
            size,
            maxSteps,
            found,
            (done, total) -> progress.report(below + done, below + total));
    try (OrderedPool pool = new OrderedPool(threads)) {
      if (!sieves) {
        inPieces(pool, from, to, running::take);
        return;
      }
      RecordScan scan = RecordScan.ofDelayRecords(pool, memoryBytes);
      scan.scanTo(
          below,
          (records, reached) -> {
            progress.report(reached, below + size);
            return true;
          });
      // Once the range has passed every number below it, its records are the delay records.
      if (scan.mostSteps() >= 0) {
        inPieces(
            pool,
            from,
            to,
            piece -> running.take(piece) && running.mostSteps() <= scan.mostSteps());
      }
      if (!running.isDone()) {
        scan.scanTo(
            to.longValueExact(),
            (records, reached) -> running.take(records, BigInteger.valueOf(reached)));
      }
    }
  }

  /**
   * Goes on with a search for delay records, where it ended or further on. It first gives one
   * number below {@code from} with the most steps that it knows of, if {@code from} is above 1.
   * Then it gives numbers that beat all it gave before. Those are the delay records if no gap was
   * left. Otherwise they include each odd one.
   *
   * @param known all delay records up to {@code knownTo}, ascending
   * @param knownTo 0 if none is known, and less than {@code from}
   * @param to less than 2^61
   */
  public void resumeRecords(
      List<RecordHolder> known,
      long knownTo,
      long from,
      long to,
      Consumer<List<RecordHolder>> found) {
    if (knownTo < 0 || knownTo >= from || from > to || to >> RecordScan.END_BITS != 0) {
      throw new IllegalArgumentException(
          "a search goes on after %s and ends below 2^%s, got %s..%s"
              .formatted(knownTo, RecordScan.END_BITS, from, to));
    }
    RunningRecord running =
        new RunningRecord(BigInteger.valueOf(from), to - from + 1, maxSteps, found, progress);
    try (OrderedPool pool = new OrderedPool(threads)) {
      RecordScan scan = RecordScan.ofDelayRecords(pool, memoryBytes);
      found.accept(scan.resume(known, knownTo, from, maxSteps));
      scan.scanTo(to, (records, reached) -> running.take(records, BigInteger.valueOf(reached)));
    }
  }

  /**
   * Gives the smallest number of each level from {@code fromSteps} to {@code toSteps}, the class
   * records, ascending by steps and each as soon as all before it are found.
   */
  public void smallest(int fromSteps, int toSteps, Consumer<List<RecordHolder>> found) {
    if (fromSteps < 0 || fromSteps > toSteps || toSteps > MAX_LEVEL) {
      throw new IllegalArgumentException(
          "levels run upwards from 0 to "
              + MAX_LEVEL
              + " steps, got "
              + fromSteps
              + ".."
              + toSteps);
    }
    WantedLevels wanted = new WantedLevels(fromSteps, toSteps, maxSteps, found, progress);
    try (OrderedPool pool = new OrderedPool(threads)) {
      RecordScan.ofClassRecords(pool, memoryBytes, fromSteps)
          .scanTo((1L << RecordScan.END_BITS) - 1, wanted);
    }
    if (wanted.next() <= toSteps) {
      throw new IllegalArgumentException(
          "the search ends at 2^"
              + RecordScan.END_BITS
              + ", and no number below it takes "
              + wanted.next()
              + " steps");
    }
  }

  /**
   * About how far the search for the levels up to so many steps has to go. It is a straight line
   * through the logarithms of the published class records, and can be off by a factor of 8. It
   * tells how long a search may take, and no result rests on it.
   */
  public static BigInteger estimatedSearchEnd(int steps) {
    // In sixteenths of a bit.
    long log = 178 + steps * 365L / 1000;
    return BigInteger.valueOf(16 + log % 16).shiftLeft((int) (log / 16) - 4);
  }

  /** Surveys a range in aligned pieces, in order, for as long as more are wanted. */
  private void inPieces(
      OrderedPool pool, BigInteger from, BigInteger to, Predicate<Survey> wantsMore) {
    long size = Surveyor.size(from, to);
    Surveyor surveyor = new Surveyor(memoryBytes, size, 0);
    int bits = surveyor.pieceBits(to);
    BigInteger first = from.shiftRight(bits);
    pool.run(
        to.shiftRight(bits).subtract(first).longValueExact() + 1,
        index -> {
          BigInteger start = first.add(BigInteger.valueOf(index)).shiftLeft(bits);
          return surveyor.count(
              start.max(from), start.add(BigInteger.valueOf((1L << bits) - 1)).min(to));
        },
        wantsMore);
  }
}
