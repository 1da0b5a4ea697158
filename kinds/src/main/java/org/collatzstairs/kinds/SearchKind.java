package org.collatzstairs.kinds;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.collatzstairs.core.Place;
import org.collatzstairs.core.Scope;
import org.collatzstairs.core.Verdict;
import org.collatzstairs.core.internal.recheck.SearchVerifier;
import org.collatzstairs.core.internal.search.Findings;
import org.collatzstairs.core.internal.search.Holder;
import org.collatzstairs.core.internal.search.KnownRecords;
import org.collatzstairs.core.locate.Locator;
import org.collatzstairs.core.maps.Measure;
import org.collatzstairs.schemas.BadRecordException;
import org.collatzstairs.schemas.text.JsonRecord;
import org.collatzstairs.schemas.work.FindingsCodec;
import org.collatzstairs.schemas.work.Job;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** A search for records from 1. */
public abstract class SearchKind extends BlockKind<Findings> {
  /** An orbit that takes more steps is unresolved. No number below 2^60 is known to take 2,300. */
  public static final int MAX_STEPS = 100_000;

  private final FindingsCodec codec;
  private final int maxSteps;

  // The verifier never builds on what only the producer has found.
  private final KnownRecords produced = new KnownRecords();
  private final KnownRecords verified = new KnownRecords();
  private final SearchVerifier verifier;

  SearchKind(String name, List<Measure> measures, int maxSteps) {
    this.codec = new FindingsCodec(name, measures);
    this.maxSteps = maxSteps;
    this.verifier = new SearchVerifier(maxSteps, verified);
  }

  abstract Findings search(Findings known, long from, long to, int maxSteps);

  /**
   * The jobs for these ranges.
   *
   * @throws IllegalArgumentException if one does not start at 1, or is more than a submission holds
   */
  public final List<Job> jobs(List<Scope.Range> ranges) {
    for (Scope.Range range : ranges) {
      if (!range.from().equals(BigInteger.ONE)) {
        throw new IllegalArgumentException(
            "--%s starts at 1, got %s: each number rests on the smaller ones. Give 1..%s; what was done before is not done again"
                .formatted(name(), range.from(), range.to()));
      }
      if (BigInteger.valueOf(costOf(range)).compareTo(MAX_COST) > 0) {
        throw new IllegalArgumentException(
            "--%s up to %s is more than the %s hours of one core that a job can hold"
                .formatted(
                    name(),
                    Cost.brief(range.to()),
                    Cost.brief(
                        MAX_COST.divide(BigInteger.valueOf(3_600_000 * COST_A_MILLISECOND)))));
      }
    }
    return ranges.stream().distinct().map(range -> new Job(name(), range)).toList();
  }

  /** The cost of a range of which so many numbers cost 1. */
  static long costOf(Scope.Range range, int numbers) {
    return range.to().bitLength() > Findings.BITS
        ? Long.MAX_VALUE
        : (range.size().longValueExact() - 1) / numbers + 1;
  }

  @Override
  public final String name() {
    return codec.kind();
  }

  @Override
  public final Topics topics() {
    return Topics.SEARCHES;
  }

  @Override
  protected final Findings compute(Scope.Range range) {
    long from = range.from().longValueExact();
    Findings findings = search(produced.before(from), from, range.to().longValueExact(), maxSteps);
    produced.add(findings);
    return findings;
  }

  @Override
  public final Optional<String> fault(Findings claim) {
    return verifier.fault(claim);
  }

  @Override
  protected final Optional<Consumer<byte[]>> learner() {
    return Optional.of(
        record -> {
          Findings block = decodeVerified(record);
          produced.add(block);
          verified.add(block);
        });
  }

  @Override
  public final Findings plus(Findings first, Findings next) {
    return first.plus(next);
  }

  @Override
  public final Scope.Range range(Findings result) {
    return FindingsCodec.range(result);
  }

  /** Only the sum from 1 has true records, and it serves any job that it has reached. */
  @Override
  public final Optional<Findings> resultOf(
      Scope.Range job, Optional<Findings> fromOne, Function<Scope.Range, Optional<Findings>> sums) {
    return fromOne.map(
        sum -> sum.upTo(job.to().min(BigInteger.valueOf(sum.to())).longValueExact()));
  }

  @Override
  public final boolean isUnresolved(Findings result) {
    return result.unresolved();
  }

  @Override
  public final byte[] encode(Findings result) {
    return codec.encode(result);
  }

  @Override
  public final Findings decode(byte @Nullable [] value) {
    return codec.decode(value);
  }

  @Override
  public final Findings decodeVerified(byte @Nullable [] value) {
    Findings block = decodeClaim(value);
    verifier
        .falseHolder(block)
        .ifPresent(
            fault -> {
              throw new BadRecordException(Verdict.WRONG_STAIR, fault);
            });
    return block;
  }

  /** Its lists have the rows of the command {@code records}. */
  @Override
  public final ObjectNode view(Optional<Findings> sum) {
    ObjectNode json = JsonRecord.object();
    for (Measure measure : codec.measures()) {
      ArrayNode list = json.putArray(FindingsCodec.listOf(measure));
      for (Holder holder : sum.orElse(Findings.NONE).of(measure)) {
        Place place = Locator.place(BigInteger.valueOf(holder.n()));
        FindingsCodec.write(
            measure,
            holder,
            list.addObject().putNull("n").put("stair", place.stair()).put("steps", place.steps()));
      }
    }
    return json;
  }
}
