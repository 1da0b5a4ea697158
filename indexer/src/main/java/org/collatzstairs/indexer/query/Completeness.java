package org.collatzstairs.indexer.query;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.collatzstairs.core.Scope;
import org.collatzstairs.core.count.Sizes;
import org.collatzstairs.indexer.shard.CountRow;
import org.collatzstairs.indexer.shard.Question;
import org.collatzstairs.indexer.shard.Shards;
import org.collatzstairs.indexer.status.JobStatus;
import org.collatzstairs.indexer.store.BlockStore;
import org.collatzstairs.indexer.store.Count;
import org.collatzstairs.indexer.store.Index;
import org.collatzstairs.schemas.work.Job;

/**
 * Holds the shards' counts against sizes that are counted without listing. Every indexed term is
 * verified and held once, so equal counts mean that none is missing. Safe for many threads.
 */
public final class Completeness {
  private static final Comparator<CountRow> ROW_ORDER =
      Comparator.comparingInt(CountRow::stair).thenComparingInt(CountRow::k);

  private final Index local;
  private final Shards shards;
  private final Sizes sizes;

  public Completeness(Index local, Shards shards, Sizes sizes) {
    this.local = local;
    this.shards = shards;
    this.sizes = sizes;
  }

  LevelProgress of(Scope stairOrCell) {
    int stair =
        stairOrCell instanceof Scope.Cell cell ? cell.stair() : ((Scope.Stair) stairOrCell).stair();
    return progress(
        stairOrCell,
        sums(stairOrCell instanceof Scope.Cell, stair - 1, 1).stream()
            .filter(row -> row.scope().equals(stairOrCell))
            .findAny()
            .map(CountRow::count));
  }

  /**
   * The first {@code limit} stairs of the sums are among the first {@code limit} of each shard that
   * has them, so each row counts every shard.
   */
  IndexQuery.Page page(boolean ofCells, int after, int limit) {
    Map<Scope, LevelProgress> rows = new LinkedHashMap<>();
    int stairs = 0;
    int last = after;
    for (CountRow row : sums(ofCells, after, limit)) {
      if (row.k() == 0 && (stairs++ == limit || rows.size() >= CountRow.PAGE_CELLS)) {
        return new IndexQuery.Page(rows, OptionalInt.of(last));
      }
      last = row.stair();
      if (ofCells == (row.k() != 0)) {
        rows.put(row.scope(), progress(row.scope(), Optional.of(row.count())));
      }
    }
    return new IndexQuery.Page(rows, OptionalInt.empty());
  }

  /** The complete stairs, with their sizes. */
  public SortedMap<Integer, BigInteger> completeStairs() {
    SortedMap<Integer, BigInteger> complete = new TreeMap<>();
    long leastSize = 1;
    for (CountRow row : sums(false, -1, Scope.MAX_INDEX)) {
      // From stair 1 on no stair is smaller than the one before, which spares counting most.
      if (row.count().terms() >= leastSize) {
        LevelProgress progress = progress(row.scope(), Optional.of(row.count()));
        BigInteger size = progress.size();
        if (size != null) {
          leastSize = row.stair() == 0 ? leastSize : size.longValueExact();
          if (progress.complete()) {
            complete.put(row.stair(), size);
          }
        }
      }
    }
    return complete;
  }

  public List<JobStatus> allJobs() {
    return jobs(List.copyOf(local.jobs().keySet()), shards.ask(Question.jobs(List.of())));
  }

  /** Those of the jobs that are known. */
  public List<JobStatus> jobs(List<String> ids) {
    List<String> known = ids.stream().filter(local.jobs()::containsKey).toList();
    List<String> sharded =
        known.stream().filter(id -> local.blocks(job(id).kind()).isEmpty()).toList();
    return jobs(known, sharded.isEmpty() ? List.of() : shards.ask(Question.jobs(sharded)));
  }

  private List<JobStatus> jobs(List<String> ids, List<Map<String, Long>> shares) {
    return ids.stream()
        .map(id -> status(id, shares.stream().mapToLong(share -> share.getOrDefault(id, 0L))))
        .toList();
  }

  private Job job(String id) {
    return requireNonNull(local.jobs().get(id)).job();
  }

  /** For a range of terms, what counts is the numbers from its start up to the first gap. */
  private JobStatus status(String id, LongStream shares) {
    Job job = job(id);
    boolean cancelled = requireNonNull(local.jobs().get(id)).cancelled();
    Optional<BlockStore<?>> blocks = local.blocks(job.kind());
    if (blocks.isPresent() && job.scope() instanceof Scope.Range range) {
      BigInteger done =
          blocks.get().gaps(range).stream()
              .map(Scope.Range::size)
              .reduce(range.size(), BigInteger::subtract);
      return JobStatus.of(id, done.longValueExact(), Optional.of(range.size()), cancelled);
    }
    long indexed =
        job.scope() instanceof Scope.Range
            ? shares.min().orElse(0)
            : shares.reduce(0, Math::addExact);
    return JobStatus.of(id, indexed, sizeOf(job.scope(), indexed), cancelled);
  }

  /** A verified count serves where a size cannot be counted in a moment. */
  private Optional<BigInteger> sizeOf(Scope scope, long indexed) {
    return sizes
        .of(scope)
        .or(() -> scope instanceof Scope.Stair stair ? verifiedSize(stair) : Optional.empty())
        .or(() -> sizes.of(scope, indexed));
  }

  private Optional<BigInteger> verifiedSize(Scope.Stair stair) {
    return local.kinds().ofBlocks().stream()
        .flatMap(kind -> local.blocks(kind.name()).orElseThrow().sizeOf(stair.stair()).stream())
        .findFirst();
  }

  private LevelProgress progress(Scope stairOrCell, Optional<Count> count) {
    return LevelProgress.of(count, sizeOf(stairOrCell, count.map(Count::terms).orElse(0L)));
  }

  private Collection<CountRow> sums(boolean withCells, int after, int limit) {
    Map<CountRow, CountRow> sums = new TreeMap<>(ROW_ORDER);
    for (List<CountRow> rows : shards.ask(Question.counts(withCells, after, limit))) {
      rows.forEach(
          row ->
              sums.merge(
                  row, row, (a, b) -> new CountRow(a.stair(), a.k(), a.count().plus(b.count()))));
    }
    return sums.values();
  }
}
