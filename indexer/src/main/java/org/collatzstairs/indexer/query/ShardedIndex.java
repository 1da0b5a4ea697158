package org.collatzstairs.indexer.query;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.collatzstairs.core.Candidate;
import org.collatzstairs.core.Place;
import org.collatzstairs.core.Scope;
import org.collatzstairs.core.count.Sizes;
import org.collatzstairs.core.locate.Locator;
import org.collatzstairs.indexer.ingest.Ownership;
import org.collatzstairs.indexer.shard.LocalShard;
import org.collatzstairs.indexer.shard.Question;
import org.collatzstairs.indexer.shard.ShardDownException;
import org.collatzstairs.indexer.shard.ShardLayout;
import org.collatzstairs.indexer.shard.ShardState;
import org.collatzstairs.indexer.shard.Shards;
import org.collatzstairs.indexer.status.Diagnosis;
import org.collatzstairs.indexer.status.JobStatus;
import org.collatzstairs.indexer.status.Status;
import org.collatzstairs.indexer.store.BlockStore;
import org.collatzstairs.indexer.store.Index;
import org.collatzstairs.kinds.BlockKind;
import tools.jackson.databind.node.ObjectNode;

/**
 * The whole index as the sum of its shards, of which one is in this process and may be the only
 * one.
 */
public final class ShardedIndex implements IndexQuery {
  private final Index local;
  private final Shards shards;
  private final Sizes sizes;
  private final Completeness completeness;
  private final Function<List<ShardState>, Diagnosis> observer;

  public ShardedIndex(
      Index local, Shards shards, Sizes sizes, Function<List<ShardState>, Diagnosis> observer) {
    this.local = local;
    this.shards = shards;
    this.sizes = sizes;
    this.completeness = new Completeness(local, shards, sizes);
    this.observer = observer;
  }

  /**
   * An index that is not sharded and that no indexer of this process writes. Closing this closes
   * it.
   */
  public static ShardedIndex of(Index whole, Function<List<ShardState>, Diagnosis> observer) {
    return new ShardedIndex(
        whole,
        new Shards(ShardLayout.SINGLE, List.of(new LocalShard(whole, Optional.empty()))),
        new Sizes(),
        observer);
  }

  @Override
  public Status status() {
    Map<Integer, String> down = new ConcurrentSkipListMap<>();
    Shards reachable = shards.tolerating(down);
    List<ShardState> states = reachable.ask(Question.STATE);
    Diagnosis diagnosis = observer.apply(states);
    Completeness counted = new Completeness(local, reachable, sizes);
    return new StatusBuilder(local.kinds(), shards.layout(), states, down)
        .build(
            counted.completeStairs().keySet(),
            Schedule.of(local, counted.allJobs(), diagnosis.rates()),
            bounds(),
            local.diskBytes(),
            diagnosis);
  }

  @Override
  public List<JobStatus> jobs(boolean all) {
    return Schedule.of(local, completeness.allJobs(), observer.apply(shards()).rates()).stream()
        .filter(job -> all || !job.complete())
        .toList();
  }

  @Override
  public Optional<JobStatus> job(String id) {
    return completeness.jobs(List.of(id)).stream().findAny();
  }

  @Override
  public Optional<ObjectNode> result(String id) {
    return JobResult.of(local, id);
  }

  @Override
  public LevelProgress progress(Scope stairOrCell) {
    return completeness.of(stairOrCell);
  }

  @Override
  public Page stairs(int after, int limit) {
    return completeness.page(false, after, limit);
  }

  @Override
  public Page cells(int after, int limit) {
    return completeness.page(true, after, limit);
  }

  @Override
  public List<BigInteger> numbers(Scope scope, BigInteger after, int limit) {
    if (scope instanceof Scope.Range range) {
      // Every number below the frontier is indexed, so those need no reading.
      BigInteger from = range.from().max(after.add(BigInteger.ONE));
      BigInteger last = range.to().min(from.add(BigInteger.valueOf(limit - 1L)));
      if (last.compareTo(ShardState.frontierOf(shards())) < 0) {
        return Stream.iterate(from, n -> n.compareTo(last) <= 0, BigInteger.ONE::add).toList();
      }
    }
    return shards.ask(Question.numbers(scope, after, limit)).stream()
        .flatMap(List::stream)
        .sorted()
        .limit(limit)
        .toList();
  }

  @Override
  public boolean contains(BigInteger n, Place place) {
    Ownership ownership = ownership();
    return (n.bitLength() > Candidate.MAX_BITS || ownership.owns(n))
        ? local.contains(n, place)
        : absent(List.of(n)).isEmpty();
  }

  @Override
  public List<BigInteger> absent(List<BigInteger> numbers) {
    Map<Integer, Question<List<BigInteger>>> byOwner =
        numbers.stream()
            .collect(
                Collectors.groupingBy(
                    ownership()::shardOf,
                    Collectors.collectingAndThen(Collectors.toList(), Question::absent)));
    return shards.ask(byOwner).stream().flatMap(List::stream).toList();
  }

  /** A record holder of the whole is one of its own shard too, so filtering theirs finds all. */
  @Override
  public RecordHolders recordHolders() {
    List<ShardState> states = shards();
    BigInteger frontier = ShardState.frontierOf(states);
    List<BigInteger> holders = new ArrayList<>();
    int highest = 0;
    for (BigInteger n :
        states.stream().flatMap(state -> state.recordHolders().stream()).sorted().toList()) {
      int stair = Locator.place(n).stair();
      if (stair > highest && n.compareTo(frontier) < 0) {
        highest = stair;
        holders.add(n);
      }
    }
    return new RecordHolders(frontier, holders);
  }

  /** Every shard reads all blocks, so this one's sum is the whole. */
  @Override
  public <R> Optional<R> sum(BlockKind<R> kind) {
    return blocks(kind).sum().map(kind::decode);
  }

  @Override
  public ObjectNode overview(BlockKind<?> kind) {
    return blocks(kind).overview();
  }

  @Override
  public List<Scope.Range> gaps(BlockKind<?> kind, Scope.Range range) {
    return blocks(kind).gaps(range);
  }

  @Override
  public List<ShardState> shards() {
    return shards.ask(Question.STATE);
  }

  @Override
  public Optional<String> refusal() {
    return Optional.of(local.checkpoint().origin().refusal())
        .filter(cause -> !cause.isEmpty())
        .map(cause -> cause + "; the indexer refuses to go on until --rebuild");
  }

  @Override
  public void close() {
    local.close();
  }

  private BlockStore<?> blocks(BlockKind<?> kind) {
    return local.blocks(kind.name()).orElseThrow();
  }

  private Map<String, Object> bounds() {
    Map<String, Object> bounds = new LinkedHashMap<>();
    local
        .kinds()
        .ofBlocks()
        .forEach(kind -> bounds.put(kind.bound(), kind.shown(blocks(kind).bound()).toString()));
    local.kinds().ofBlocks().stream()
        .flatMap(kind -> blocks(kind).unresolved().stream())
        .min(Comparator.naturalOrder())
        .ifPresent(n -> bounds.put(Status.UNRESOLVED, n.toString()));
    return bounds;
  }

  private Ownership ownership() {
    Ownership ownership = Ownership.of(local);
    if (!local.shard().isWhole() && ownership.partitions() == 0) {
      throw new ShardDownException(
          "shard " + local.shard().shard() + " has not reached the broker yet");
    }
    return ownership;
  }
}
