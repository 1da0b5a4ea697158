package org.collatzstairs.core.internal.search;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import org.collatzstairs.core.internal.sieve.CollatzSieve;
import org.collatzstairs.core.locate.Trajectory;
import org.collatzstairs.core.locate.UnresolvedException;
import org.collatzstairs.core.maps.Measure;
import org.collatzstairs.core.parallel.Cancellation;

/**
 * Shows that each number of a block falls below itself, and finds those that may hold a path or a
 * glide record. One thread owns it.
 */
public final class CoverSearch {
  private static final long SHORTEST_STRETCH = 64;

  private final List<Holder> peaks = new ArrayList<>();
  private final List<Holder> glides = new ArrayList<>();
  private final int maxSteps;

  private CoverSearch(Findings known, int maxSteps) {
    this.maxSteps = maxSteps;
    known.of(Measure.PEAK).stream().reduce((first, next) -> next).ifPresent(peaks::add);
    known.of(Measure.GLIDE).stream().reduce((first, next) -> next).ifPresent(glides::add);
  }

  /**
   * Searches a block, and stops before a number whose orbit passes the step limit. If that is the
   * first, the findings say so.
   *
   * @param known the records from 1 to any number before the block
   */
  public static Findings of(Findings known, long from, long to, int maxSteps) {
    return new CoverSearch(known, maxSteps).search(from, to);
  }

  private Findings search(long from, long to) {
    for (long first = from; first <= to; ) {
      long size = Math.min(stretchFrom(first), to - first + 1);
      for (long n : suspects(first, size)) {
        try {
          measure(n);
        } catch (UnresolvedException e) {
          return n == from ? Findings.unresolved(n) : findings(from, n - 1);
        }
      }
      first += size;
    }
    return findings(from, to);
  }

  /**
   * About one orbit in y climbs to y times its start. So few numbers of a stretch pass the record.
   */
  private long stretchFrom(long first) {
    BigInteger start = BigInteger.valueOf(first);
    return Math.max(
        best(peaks).shiftLeft(3).divide(start).min(start).longValueExact(), SHORTEST_STRETCH);
  }

  private long[] suspects(long first, long size) {
    CollatzSieve.Bounds bounds =
        new CollatzSieve.Bounds(best(peaks), best(glides).longValueExact());
    LongStream.Builder suspects = LongStream.builder();
    CollatzSieve.of(first, size, bounds, true)
        .ifPresentOrElse(
            sieve -> sieve.suspects(0, 1, suspects),
            () -> followEach(first, size, bounds, suspects));
    return suspects.build().sorted().toArray();
  }

  /** For the stretches that the sieve does not serve, which are short. */
  private static void followEach(
      long first, long size, CollatzSieve.Bounds bounds, LongConsumer suspect) {
    Cancellation.check();
    long highestOdd =
        (bounds.ceiling().min(BigInteger.valueOf(Long.MAX_VALUE)).longValueExact() - 1) / 3;
    for (long n = first; n < first + size; n++) {
      long x = n;
      long steps = 0;
      while (x >= n && x <= highestOdd && steps + 2 <= bounds.maxSteps()) {
        long odd = x & 1;
        x = (x + odd * (2 * x + 1)) >> 1;
        steps += 1 + odd;
      }
      if (x >= n) {
        suspect.accept(n);
      }
    }
  }

  private void measure(long n) {
    Cancellation.check();
    Trajectory orbit = Trajectory.of(BigInteger.valueOf(n), maxSteps);
    admit(new Holder(n, orbit.peak()), peaks);
    orbit.glide().ifPresent(glide -> admit(new Holder(n, glide), glides));
  }

  private static void admit(Holder holder, List<Holder> holders) {
    if (holder.value().compareTo(best(holders)) > 0) {
      holders.add(holder);
    }
  }

  private static BigInteger best(List<Holder> holders) {
    return holders.isEmpty() ? BigInteger.ZERO : holders.get(holders.size() - 1).value();
  }

  private Findings findings(long from, long to) {
    return new Findings(from, to, Map.of(Measure.PEAK, peaks, Measure.GLIDE, glides), false);
  }
}
