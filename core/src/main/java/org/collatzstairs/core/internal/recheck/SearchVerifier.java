package org.collatzstairs.core.internal.recheck;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.collatzstairs.core.internal.search.Findings;
import org.collatzstairs.core.internal.search.Holder;
import org.collatzstairs.core.internal.search.KnownRecords;
import org.collatzstairs.core.maps.Measure;

/**
 * Checks the findings of a block. It measures each holder plainly, and searches the numbers between
 * them for one that beats the holder before it. Safe for many threads.
 */
public final class SearchVerifier {
  /** Ends a check at the first fault. */
  private static final class Fault extends RuntimeException {
    Fault(String reason) {
      super(reason, null, false, false);
    }
  }

  /** The delay records up to here are found plainly, for when no others are known. */
  private static final int FIRST_DELAYS = 1 << 12;

  /** A search may pass over a number that meets a smaller one within so many halvings. */
  private static final int RIVAL_HALVINGS = 32;

  private static final BigInteger THREE = BigInteger.valueOf(3);

  private final int maxSteps;
  private final KnownRecords known;

  /**
   * @param maxSteps the step limit, less than 2^17
   * @param known records that were verified; it adds what it verifies itself
   */
  public SearchVerifier(int maxSteps, KnownRecords known) {
    this.maxSteps = maxSteps;
    this.known = known;
  }

  /** What is wrong with findings of peaks and glides, or of steps, if anything. */
  public Optional<String> fault(Findings claim) {
    return faultOf(
        () -> {
          check(claim);
          known.add(claim);
        });
  }

  /** The same, as far as the holders alone show it, which takes no time. */
  public Optional<String> falseHolder(Findings claim) {
    return faultOf(() -> checkHolders(claim));
  }

  private static Optional<String> faultOf(Runnable check) {
    try {
      check.run();
      return Optional.empty();
    } catch (Fault fault) {
      return Optional.ofNullable(fault.getMessage());
    }
  }

  private void check(Findings claim) {
    checkHolders(claim);
    if (claim.unresolved()) {
      return;
    }
    boolean ofSteps = claim.holders().containsKey(Measure.STEPS);
    NavigableSet<Long> ends = new TreeSet<>(List.of(claim.to()));
    claim.holders().values().forEach(all -> all.forEach(holder -> ends.add(holder.n() - 1)));
    for (long first = claim.from(); first <= claim.to(); ) {
      long longest = Math.min(first / 2, (1L << ResidueSweep.TAG_SHIFT) - 1);
      long last = Math.min(requireNonNull(ends.ceiling(first)), first + longest);
      if (ofSteps) {
        checkDelays(claim, first, last);
      } else {
        checkDescents(claim, first, last);
      }
      first = last + 1;
    }
  }

  private void checkHolders(Findings claim) {
    if (claim.unresolved()) {
      require(
          claim.from() == claim.to() && PlainOrbit.toOne(claim.from(), maxSteps).isEmpty(),
          "%s is said to be unresolved, and reaches 1 within %s steps",
          claim.from(),
          maxSteps);
    }
    claim
        .holders()
        .forEach(
            (measure, holders) -> {
              Holder before = new Holder(0, -1);
              for (Holder holder : holders) {
                long n = holder.n();
                require(
                    n > before.n() && n <= claim.to() && (n >= claim.from() || before.n() == 0),
                    "%s is out of order, or not in the block",
                    n);
                BigInteger value = measure(measure, n);
                require(
                    value.equals(holder.value()),
                    "%s has the %s %s, not %s",
                    n,
                    measure,
                    value,
                    holder.value());
                require(
                    value.compareTo(before.value()) > 0,
                    "%s holds no record: its %s is not above that of %s",
                    n,
                    measure,
                    before.n());
                before = holder;
              }
            });
  }

  private BigInteger measure(Measure measure, long n) {
    require(n > 1 || measure != Measure.GLIDE, "1 has no glide");
    PlainOrbit orbit =
        resolved(n, PlainOrbit.toBelow(n, measure == Measure.GLIDE ? n : 2, maxSteps));
    return measure == Measure.PEAK ? orbit.peak() : BigInteger.valueOf(orbit.steps());
  }

  /**
   * After its fall an orbit is that of a smaller number, so only the way there can set a record.
   */
  private void checkDescents(Findings claim, long first, long last) {
    BigInteger ceiling = best(claim, Measure.PEAK, first);
    int glide = best(claim, Measure.GLIDE, first).intValueExact();
    DescentSweep.suspects(
        first,
        last,
        ceiling,
        glide,
        n -> {
          if (n > 2 && (n % 2 == 0 || ResidueSweep.hasSmallerAncestor(n))) {
            return;
          }
          PlainOrbit descent = resolved(n, PlainOrbit.toBelow(n, Math.max(n, 2), maxSteps));
          require(
              descent.peak().compareTo(ceiling) <= 0,
              "%s is left out, and climbs to %s",
              n,
              descent.peak());
          require(
              n == 1 || descent.steps() <= glide,
              "%s is left out, and has the glide %s",
              n,
              descent.steps());
        });
  }

  private void checkDelays(Findings claim, long first, long last) {
    int most = best(claim, Measure.STEPS, first).intValueExact();
    require(most >= 0, "%s is left out, and no holder comes before it", first);
    for (Holder holder : claim.of(Measure.STEPS)) {
      require(
          2 * holder.n() < first || 2 * holder.n() > last || holder.value().intValueExact() < most,
          "%s is left out, and takes a step more than %s",
          2 * holder.n(),
          holder.n());
    }
    DelaySweep.suspects(
        first,
        last,
        most,
        delaysBefore(claim, first),
        n -> {
          int steps = resolved(n, PlainOrbit.toOne(n, maxSteps)).steps();
          require(
              steps <= most || hasRival(n, steps), "%s is left out, and takes %s steps", n, steps);
        });
  }

  /** The verified delay records, with the claim's as far as it is checked, if it follows on. */
  private Findings delaysBefore(Findings claim, long first) {
    Findings records = known.before(first);
    if (records.to() < Math.min(FIRST_DELAYS, first - 1) && claim.from() > 1) {
      known.add(firstDelays());
      records = known.before(first);
    }
    return records.to() + 1 >= claim.from() ? records.plus(claim).upTo(first - 1) : records;
  }

  private Findings firstDelays() {
    List<Holder> all = new ArrayList<>();
    for (int n = 1; n <= FIRST_DELAYS; n++) {
      Optional<PlainOrbit> orbit = PlainOrbit.toOne(n, maxSteps);
      if (orbit.isEmpty()) {
        break;
      }
      all.add(new Holder(n, orbit.get().steps()));
    }
    return new Findings(1, all.size(), Map.of(Measure.STEPS, all), false);
  }

  /** Whether a smaller number that joins the orbit of n early takes as many steps. */
  private boolean hasRival(long n, int steps) {
    BigInteger x = BigInteger.valueOf(n);
    for (int i = 0; i < RIVAL_HALVINGS; i++) {
      x = (x.testBit(0) ? x.multiply(THREE).add(BigInteger.ONE) : x).shiftRight(1);
    }
    Stream<BigInteger> level = Stream.of(x);
    for (int i = 0; i < RIVAL_HALVINGS; i++) {
      level =
          level
              .map(y -> y.shiftLeft(1))
              .flatMap(
                  y ->
                      y.mod(THREE).equals(BigInteger.ONE)
                          ? Stream.of(y, y.divide(THREE))
                          : Stream.of(y));
    }
    return level
        .filter(m -> m.compareTo(BigInteger.valueOf(n)) < 0)
        .anyMatch(m -> PlainOrbit.toOne(m.longValueExact(), steps - 1).isEmpty());
  }

  /** The value of the claim's last holder up to n, or -1. */
  private static BigInteger best(Findings claim, Measure measure, long n) {
    return claim.of(measure).stream()
        .filter(holder -> holder.n() <= n)
        .map(Holder::value)
        .reduce(BigInteger.valueOf(-1), BigInteger::max);
  }

  private PlainOrbit resolved(long n, Optional<PlainOrbit> orbit) {
    return orbit.orElseThrow(
        () ->
            new Fault(
                "the orbit of %s passes %s steps, and is not called unresolved"
                    .formatted(n, maxSteps)));
  }

  @SuppressWarnings("AnnotateFormatMethod") // The core has no dependency for the annotation.
  private static void require(boolean holds, String fault, Object... values) {
    if (!holds) {
      throw new Fault(fault.formatted(values));
    }
  }
}
