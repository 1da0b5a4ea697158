package org.collatzstairs.producer;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.collatzstairs.core.Scope;
import org.collatzstairs.core.Selection;
import org.collatzstairs.core.Strategy;
import org.collatzstairs.core.count.Sizes;
import org.collatzstairs.schemas.work.Job;

/**
 * The jobs of a selection, once they are known to be within bounds.
 *
 * @param jobs in the order in which they claim their terms
 * @param candidates how many they make if no earlier job covers any; estimated for deep ones
 */
public record Order(List<Job> jobs, BigInteger candidates) {
  private static final int MAX_JOBS = 100_000;

  /** Sizes up to this depth are counted within a millisecond or so. */
  private static final int INSTANT_DEPTH = 56;

  private static final BigDecimal GROWTH = new BigDecimal("1.2638");

  /**
   * Expands a selection.
   *
   * @throws IllegalArgumentException at once, if it is too large
   */
  public static Order of(Selection selection, Strategy strategy, long maxCandidates) {
    List<Job> jobs =
        selection
            .scopes()
            .distinct()
            .limit(MAX_JOBS + 1L)
            .map(scope -> new Job(scope, strategy))
            .toList();
    if (jobs.size() > MAX_JOBS) {
      throw new IllegalArgumentException(
          "a selection may have " + MAX_JOBS + " jobs, and this one has more: submit it in parts");
    }
    Sizes sizes = new Sizes();
    BigInteger limit = BigInteger.valueOf(maxCandidates);
    BigInteger total = sum(jobs, job -> estimate(job, sizes));
    if (total.compareTo(limit.shiftLeft(1)) <= 0 && total.compareTo(limit.shiftRight(1)) > 0) {
      // Too close to call.
      total =
          sum(
              jobs,
              job ->
                  job.strategy() == Strategy.PAPER
                      ? estimate(job, sizes)
                      : sizes.of(job.scope()).orElseGet(() -> estimate(job, sizes)));
    }
    if (total.compareTo(limit) > 0) {
      throw new IllegalArgumentException(
          "the selection has about %s candidates and would need about %s of disk; --max-candidates is %s. Select less, raise the limit, or get sizes alone with 'stairs count'"
              .formatted(
                  brief(total),
                  disk(sum(jobs, job -> estimate(job, sizes).multiply(bytesEach(job)))),
                  brief(limit)));
    }
    return new Order(jobs, total);
  }

  private static BigInteger sum(List<Job> jobs, Function<Job, BigInteger> size) {
    return jobs.stream().map(size).reduce(BigInteger.ZERO, BigInteger::add);
  }

  private static BigInteger estimate(Job job, Sizes sizes) {
    Scope scope = job.scope();
    if (job.strategy() == Strategy.PAPER) {
      return scope instanceof Scope.Stair stair
          ? stair
              .cells()
              .map(Order::codes)
              .reduce(BigInteger.valueOf(stair.stair() == 0 ? 3 : 1), BigInteger::add)
          : codes((Scope.Cell) scope);
    }
    int beyond = 0;
    if (scope instanceof Scope.Stair stair && stair.stair() > INSTANT_DEPTH) {
      beyond = stair.stair() - INSTANT_DEPTH;
      scope = new Scope.Stair(INSTANT_DEPTH);
    } else if (scope instanceof Scope.Cell cell && cell.j() > INSTANT_DEPTH && cell.k() % 3 != 0) {
      beyond = cell.j() - INSTANT_DEPTH;
      scope = new Scope.Cell(cell.k(), INSTANT_DEPTH);
    }
    return new BigDecimal(sizes.of(scope).orElseThrow())
        .multiply(GROWTH.pow(beyond, MathContext.DECIMAL32))
        .toBigInteger();
  }

  /** Disk for a candidate, rounded up from docs/performance.md. A range's codes grow with n. */
  private static BigInteger bytesEach(Job job) {
    int bits = job.scope() instanceof Scope.Range range ? range.to().bitLength() : 0;
    return BigInteger.valueOf(45 + 5L * bits / 2);
  }

  private static BigInteger codes(Scope.Cell cell) {
    return BigInteger.ONE.shiftLeft(cell.codeLength());
  }

  private static String brief(BigInteger n) {
    return n.bitLength() < 50
        ? String.format(Locale.ROOT, "%,d", n)
        : String.format(Locale.ROOT, "%.1e", new BigDecimal(n));
  }

  private static String disk(BigInteger bytes) {
    List<String> units = List.of("bytes", "kB", "MB", "GB", "TB", "PB");
    int unit = Math.min(Math.max(bytes.toString().length() - 2, 0) / 3, units.size() - 1);
    return brief(bytes.divide(BigInteger.valueOf(1000).pow(unit))) + " " + units.get(unit);
  }
}
