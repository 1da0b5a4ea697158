package org.collatzstairs.kinds;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.collatzstairs.core.Scope;
import org.collatzstairs.core.Verdict;
import org.collatzstairs.schemas.BadRecordException;
import org.collatzstairs.schemas.Rejection;
import org.collatzstairs.schemas.text.JsonRecord;
import org.collatzstairs.schemas.work.BlockPart;
import org.collatzstairs.schemas.work.Job;
import org.collatzstairs.schemas.work.RangeSet;
import org.collatzstairs.transport.stage.Role;
import org.collatzstairs.transport.stage.StageMeters;
import org.collatzstairs.transport.stage.Tally;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A kind whose job is a range. It is cut into blocks, each block has one result, and the results of
 * adjacent blocks add up. A kind of this shape gives only its arithmetic and its record.
 *
 * @param <R> the result of a range
 */
public abstract non-sealed class BlockKind<R> implements Kind {
  /** What one core does and checks in a millisecond, in the units of {@link #costOf}. */
  static final long COST_A_MILLISECOND = 50_000;

  /** One transaction queues all blocks, and each takes at least 2^29 of this. */
  static final BigInteger MAX_COST = BigInteger.ONE.shiftLeft(49);

  private static final long BYTES_A_BLOCK = 20_000;

  /** What its numbers are once they are done, such as {@code surveyed}: a key of the status. */
  public abstract String participle();

  /** The work for a range, where surveying one number below 2^40 costs 1. */
  public abstract long costOf(Scope.Range range);

  /** A job is not cut into blocks that cost much less than this. */
  protected long smallestCost() {
    return BlockPart.SMALLEST_COST;
  }

  /** Whether every release that knows this kind takes the range as one block. */
  protected boolean fits(Scope.Range block) {
    return costOf(block) <= BlockPart.MAX_COST;
  }

  /**
   * The producer's method. It stops when its thread is interrupted. It may end before a number that
   * it cannot resolve, and is then called again from there.
   */
  protected abstract R compute(Scope.Range range);

  /**
   * The verifier's method, which shares no arithmetic with the producer's: what is wrong, if
   * anything.
   */
  public abstract Optional<String> fault(R claim);

  /** The result of two ranges, of which the second starts right after the first. */
  public abstract R plus(R first, R next);

  public abstract Scope.Range range(R result);

  /**
   * What is known of a job's range, given the sum from 1 and the sums of the blocks within any
   * range.
   */
  public Optional<R> resultOf(
      Scope.Range job, Optional<R> fromOne, Function<Scope.Range, Optional<R>> sums) {
    return sums.apply(job);
  }

  /**
   * Whether a result only says that the orbit of its one number passes the limits. No sum holds it.
   */
  public boolean isUnresolved(R result) {
    return false;
  }

  /**
   * What takes the records of its results in a stage, if they make its further work faster. It
   * trusts them as the index does.
   */
  protected Optional<Consumer<byte[]>> learner() {
    return Optional.empty();
  }

  /** A JSON object that has {@code from} and {@code to} as strings. */
  public abstract byte[] encode(R result);

  /** A result of any length, or a {@link BadRecordException}. */
  public abstract R decode(byte @Nullable [] value);

  /** The same, but it refuses a result that would take too long to verify. */
  protected R decodeClaim(byte @Nullable [] value) {
    R claim = decode(value);
    BlockPart.requireBounded(range(claim), this::fits);
    return claim;
  }

  /** A record of the results topic, checked as far as that is cheap. */
  public R decodeVerified(byte @Nullable [] value) {
    return decodeClaim(value);
  }

  /** What the API shows of the sum from 1. With its ends, {@link #decode} can read it. */
  public ObjectNode view(Optional<R> sum) {
    ObjectNode json =
        sum.map(result -> JsonRecord.read(encode(result), JsonNode::asObject))
            .orElseGet(JsonRecord::object);
    return json.remove(List.of("from", "to"));
  }

  /**
   * What its own route shows beside the bound.
   *
   * @param sums the sum within any range, up to the first gap
   */
  public ObjectNode overview(Optional<R> fromOne, Function<Scope.Range, Optional<R>> sums) {
    return view(fromOne);
  }

  /** The size of a stair, if its results tell it. */
  public Optional<BigInteger> sizeOf(int stair, Function<Scope.Range, Optional<R>> sums) {
    return Optional.empty();
  }

  /** A bound as users see it. */
  public BigInteger shown(BigInteger bound) {
    return bound;
  }

  /** A block as users see it, which is the key of its result. */
  public String label(Scope.Range block) {
    return block.from() + "-" + block.to();
  }

  /** What some jobs ask for, in words. */
  public List<String> named(List<Job> jobs) {
    return jobs.stream().map(job -> job.scope().toString().replace("range", name())).toList();
  }

  /**
   * What sets its keys in the index, and its counts in a tally, apart from those of other kinds.
   */
  public String namespace() {
    return "x" + name() + "_";
  }

  /** The key in the status of the number up to which all are done. */
  public String bound() {
    return participle() + "To";
  }

  /** Where the API shows its sum, below {@code /api/v1/}. */
  public String route() {
    return name();
  }

  @Override
  public String unit() {
    return "number";
  }

  @Override
  public final Cost cost(Job job) {
    Scope.Range range = rangeOf(job);
    BigInteger cost = BigInteger.valueOf(costOf(range));
    BigInteger blocks = BlockPart.estimate(cost, smallestCost());
    return new Cost(
        range.size(),
        blocks,
        cost.divide(BigInteger.valueOf(COST_A_MILLISECOND)),
        blocks.multiply(BigInteger.valueOf(BYTES_A_BLOCK)));
  }

  @Override
  public final void cut(
      List<Job> jobs, Collection<Job> others, Holdings index, BiConsumer<Job, byte[]> parts) {
    RangeSet taken = rangesOf(others);
    for (Job job : jobs) {
      for (Scope.Range gap : index.gaps(this, rangeOf(job))) {
        blocks(job, taken.gaps(gap)).forEach(block -> parts.accept(job, block.encode()));
        taken.add(gap);
      }
    }
  }

  /**
   * It repeats the blocks of the earlier jobs that hold the jobs' numbers, so that they fit the
   * same chains.
   */
  @Override
  public final void repeat(List<Job> jobs, Collection<Job> earlier, BiConsumer<Job, byte[]> parts) {
    RangeSet wanted = rangesOf(jobs);
    RangeSet taken = new RangeSet();
    for (Job job : earlier) {
      if (!wanted.overlapping(rangeOf(job)).isEmpty()) {
        blocks(job, taken.gaps(rangeOf(job)))
            .forEach(
                block ->
                    jobs.stream()
                        .filter(forced -> overlap(rangeOf(forced), block.range()))
                        .findFirst()
                        .ifPresent(
                            forced ->
                                parts.accept(
                                    forced, new BlockPart(forced.id(), block.range()).encode())));
      }
      taken.add(rangeOf(job));
    }
    cut(jobs, earlier, Holdings.NONE, parts);
  }

  @Override
  public final boolean share(Collection<Job> some, Collection<Job> others) {
    RangeSet ranges = rangesOf(others);
    return some.stream().anyMatch(job -> !ranges.overlapping(rangeOf(job)).isEmpty());
  }

  @Override
  public final List<byte[]> takeOver(
      List<Job> small, List<byte[]> waiting, BiConsumer<Job, byte[]> parts) {
    RangeSet wanted = rangesOf(small);
    RangeSet queued = new RangeSet();
    List<byte[]> rest = new ArrayList<>();
    for (byte[] part : waiting) {
      try {
        BlockPart block = BlockPart.decode(part, this::fits);
        queued.add(block.range());
        List<Scope.Range> left = wanted.gaps(block.range());
        if (left.equals(List.of(block.range()))) {
          rest.add(part);
        } else {
          left.forEach(range -> rest.add(new BlockPart(block.job(), range).encode()));
        }
      } catch (BadRecordException forAProducerToSkip) {
        rest.add(part);
      }
    }
    RangeSet taken = new RangeSet();
    for (Job job : small) {
      queued.gaps(rangeOf(job)).forEach(taken::add);
      blocks(job, taken.gaps(rangeOf(job))).forEach(block -> parts.accept(job, block.encode()));
      taken.add(rangeOf(job));
    }
    return rest;
  }

  @Override
  public final String doneCount() {
    return namespace() + Tally.NUMBERS;
  }

  @Override
  public final String describe(List<byte[]> parts) {
    return Cost.brief(BigInteger.valueOf(parts.size()), name() + " block");
  }

  @Override
  public final boolean isSlow() {
    return true;
  }

  @Override
  public final Flux<byte[]> produce(byte @Nullable [] part, Tally tally) {
    return Mono.fromSupplier(() -> BlockPart.decode(part, this::fits).range())
        .flatMapIterable(this::claims)
        .doOnNext(claim -> count(claim, tally))
        .map(this::encode);
  }

  /** What comes after an unresolved number stays a gap. */
  private List<R> claims(Scope.Range block) {
    R claim = compute(block);
    BigInteger end = range(claim).to();
    return isUnresolved(claim) || end.equals(block.to())
        ? List.of(claim)
        : List.of(claim, compute(new Scope.Range(end.add(BigInteger.ONE), block.to())));
  }

  @Override
  public final Flux<ProducerRecord<byte[], byte[]>> verify(
      byte[] value, Tally tally, Verdicts verdicts) {
    return Mono.fromSupplier(
            () -> {
              R claim = decodeClaim(value);
              fault(claim)
                  .ifPresent(
                      fault -> {
                        throw new BadRecordException(Verdict.WRONG_STAIR, fault);
                      });
              count(claim, tally);
              return verdicts.verified(label(range(claim)).getBytes(US_ASCII), encode(claim));
            })
        .onErrorResume(
            BadRecordException.class,
            bad -> {
              tally.add(bad.verdict().name(), 1);
              return Mono.just(
                  verdicts.rejected(
                      Rejection.of(bad.verdict(), bad.detail(), value, 0, value.length)));
            })
        .flux();
  }

  @Override
  public final List<StageMeters.Count> counts(Role role) {
    return List.of(
        new StageMeters.Count(
            namespace() + Tally.BLOCKS, name() + ".blocks", "Blocks that were done, or verified."),
        new StageMeters.Count(
            namespace() + Tally.NUMBERS,
            name() + ".numbers",
            "The " + unit() + "s in the blocks that were done, or verified."));
  }

  /** Tells of a number whose orbit passes the limits. */
  public static String unresolved(BigInteger n) {
    return "the orbit of %s is unresolved: it passes the step limit, so no bound goes beyond it; follow it with 'stairs lookup %s'"
        .formatted(n, n);
  }

  private void count(R result, Tally tally) {
    if (isUnresolved(result)) {
      LoggerFactory.getLogger("org.collatzstairs." + name()).warn(unresolved(range(result).from()));
      return;
    }
    tally.add(namespace() + Tally.BLOCKS, 1);
    tally.add(namespace() + Tally.NUMBERS, range(result).size().longValueExact());
  }

  private Stream<BlockPart> blocks(Job job, List<Scope.Range> ranges) {
    return ranges.stream()
        .flatMap(range -> BlockPart.cut(job.id(), range, smallestCost(), this::costOf, this::fits));
  }

  private static boolean overlap(Scope.Range one, Scope.Range other) {
    return one.contains(other.from()) || other.contains(one.from());
  }

  private static Scope.Range rangeOf(Job job) {
    return (Scope.Range) job.scope();
  }

  private static RangeSet rangesOf(Collection<Job> jobs) {
    RangeSet ranges = new RangeSet();
    jobs.forEach(job -> ranges.add(rangeOf(job)));
    return ranges;
  }
}
