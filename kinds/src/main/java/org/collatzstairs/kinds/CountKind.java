package org.collatzstairs.kinds;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.collatzstairs.core.Scope;
import org.collatzstairs.core.Selection;
import org.collatzstairs.core.Verdict;
import org.collatzstairs.core.count.Counter;
import org.collatzstairs.core.count.Sizes;
import org.collatzstairs.core.internal.recount.Recounter;
import org.collatzstairs.schemas.BadRecordException;
import org.collatzstairs.schemas.text.JsonRecord;
import org.collatzstairs.schemas.work.Job;
import org.collatzstairs.schemas.work.PieceCount;
import org.collatzstairs.schemas.work.Pieces;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Counts stairs without listing them. Each stair is a job, whose range is the positions of its
 * {@link Pieces}.
 */
public final class CountKind extends BlockKind<PieceCount> {
  /** With the tables that a heap of 1.5 GB allows. */
  private static final long COST_A_PIECE = 600_000;

  private static final long MEMORY_BYTES = Runtime.getRuntime().maxMemory() / 4;

  // Their tables serve all stages of the process, and give way when Java needs the memory.
  private final Counter counter = new Counter(MEMORY_BYTES);
  private final Recounter recounter = new Recounter(MEMORY_BYTES);

  private final Sizes sizes = new Sizes();

  CountKind() {}

  /**
   * The jobs for these stairs, from the lowest. Stair 0 is the cycle, and needs none.
   *
   * @throws IllegalArgumentException if an interval has no other stair, or one that is too high
   */
  public List<Job> jobs(List<Selection.Interval> stairs) {
    stairs.forEach(interval -> Pieces.positions(interval.to()));
    return stairs.stream()
        .flatMapToInt(
            interval -> IntStream.rangeClosed(Math.max(interval.from(), 1), interval.to()))
        .sorted()
        .distinct()
        .mapToObj(stair -> new Job(name(), Pieces.positions(stair)))
        .toList();
  }

  @Override
  public String name() {
    return Job.COUNT;
  }

  @Override
  public String participle() {
    return "counted";
  }

  @Override
  public String unit() {
    return "piece";
  }

  @Override
  public Topics topics() {
    return Topics.SEARCHES;
  }

  @Override
  public long costOf(Scope.Range range) {
    return range.size().longValueExact() * COST_A_PIECE;
  }

  /** Each block reads all of the tables, which takes as long as 30 pieces do. */
  @Override
  protected long smallestCost() {
    return 512 * COST_A_PIECE;
  }

  @Override
  protected boolean fits(Scope.Range block) {
    int stair = Pieces.stairAt(block.to());
    return stair <= Pieces.LAST_STAIR && stair == Pieces.stairAt(block.from()) && super.fits(block);
  }

  @Override
  protected PieceCount compute(Scope.Range range) {
    PieceCount block = PieceCount.at(range);
    long count = counter.pieces(block.stair(), Pieces.of(block.stair()), block.from(), block.to());
    return new PieceCount(block.stair(), block.from(), block.to(), BigInteger.valueOf(count));
  }

  @Override
  public Optional<String> fault(PieceCount claim) {
    long count = recounter.count(claim.stair(), Pieces.of(claim.stair()), claim.from(), claim.to());
    return claim.count().equals(BigInteger.valueOf(count))
        ? Optional.empty()
        : Optional.of("%s have %s numbers, not %s".formatted(inWords(claim), count, claim.count()));
  }

  /** The sizes of different stairs are not added, so a sum holds only its last stair. */
  @Override
  public PieceCount plus(PieceCount first, PieceCount next) {
    return first.stair() == next.stair()
        ? new PieceCount(first.stair(), first.from(), next.to(), first.count().add(next.count()))
        : next;
  }

  @Override
  public Scope.Range range(PieceCount result) {
    return result.positions();
  }

  @Override
  public byte[] encode(PieceCount result) {
    return JsonRecord.write(result.json());
  }

  @Override
  public PieceCount decode(byte @Nullable [] value) {
    return PieceCount.decode(value);
  }

  @Override
  protected PieceCount decodeClaim(byte @Nullable [] value) {
    PieceCount claim = decode(value);
    if (!fits(claim.positions())) {
      throw new BadRecordException(
          Verdict.TOO_LARGE, inWords(claim) + " are too many for one block: cut them");
    }
    return claim;
  }

  @Override
  public String label(Scope.Range block) {
    PieceCount pieces = PieceCount.at(block);
    return "%s-%s-%s-%s".formatted(name(), pieces.stair(), pieces.from(), pieces.to());
  }

  /** The last stair that ends by this position. */
  @Override
  public BigInteger shown(BigInteger bound) {
    return BigInteger.valueOf(Pieces.stairAt(bound.add(BigInteger.ONE)) - 1L);
  }

  @Override
  public List<String> named(List<Job> jobs) {
    Scope[] stairs =
        jobs.stream()
            .map(job -> new Scope.Stair(Pieces.stairAt(((Scope.Range) job.scope()).from())))
            .toArray(Scope[]::new);
    return Selection.of(stairs).stairs().stream()
        .map(
            run ->
                run.size() == 1
                    ? "a count of stair " + run.from()
                    : "a count of stairs " + run.from() + ".." + run.to())
        .toList();
  }

  @Override
  public Optional<BigInteger> sizeOf(int stair, Function<Scope.Range, Optional<PieceCount>> sums) {
    if (stair < 1 || stair > Pieces.LAST_STAIR) {
      return Optional.empty();
    }
    Scope.Range whole = Pieces.positions(stair);
    return sums.apply(whole)
        .filter(sum -> sum.positions().equals(whole))
        .map(PieceCount::count)
        .filter(size -> isPlausible(stair, size));
  }

  /** The index cannot count again, but it can tell a forged size that is a tenth or more off. */
  private boolean isPlausible(int stair, BigInteger size) {
    BigDecimal estimate = sizes.estimate(new Scope.Stair(stair));
    return new BigDecimal(size).subtract(estimate).abs().movePointRight(1).compareTo(estimate) < 0;
  }

  @Override
  public ObjectNode view(Optional<PieceCount> sum) {
    return sum.map(PieceCount::json).orElseGet(JsonRecord::object);
  }

  /** Every stair that is counted whole, whether or not the lower ones are. */
  @Override
  public ObjectNode overview(
      Optional<PieceCount> fromOne, Function<Scope.Range, Optional<PieceCount>> sums) {
    ObjectNode json = JsonRecord.object();
    ArrayNode levels = json.putArray("levels");
    for (int stair = 1; stair <= Pieces.LAST_STAIR; stair++) {
      Optional<BigInteger> size = sizeOf(stair, sums);
      if (size.isPresent()) {
        levels
            .addObject()
            .put("stair", stair)
            .put("steps", stair + 2)
            .put("count", size.get().toString());
      }
    }
    return json;
  }

  /** The size of each stair in an {@link #overview}. */
  public SortedMap<Integer, BigInteger> sizesIn(JsonNode overview) {
    SortedMap<Integer, BigInteger> found = new TreeMap<>();
    for (JsonNode level : overview.path("levels")) {
      found.put(level.path("stair").intValue(), new BigInteger(level.path("count").stringValue()));
    }
    return found;
  }

  private static String inWords(PieceCount block) {
    return "pieces %s..%s of stair %s".formatted(block.from(), block.to(), block.stair());
  }
}
