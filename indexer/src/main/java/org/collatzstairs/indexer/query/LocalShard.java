package org.collatzstairs.indexer.query;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.collatzstairs.core.Scope;
import org.collatzstairs.core.locate.Locator;
import org.collatzstairs.indexer.ingest.Indexer;
import org.collatzstairs.indexer.store.Checkpoint;
import org.collatzstairs.indexer.store.Count;
import org.collatzstairs.indexer.store.Index;
import org.collatzstairs.indexer.store.Membership;
import org.collatzstairs.schemas.work.Job;

/** The shard in this process. */
final class LocalShard implements Shard {
  private final Index index;
  private final Optional<Indexer> writer;

  LocalShard(Index index, Optional<Indexer> writer) {
    this.index = index;
    this.writer = writer;
  }

  @Override
  public ShardState state() {
    Checkpoint checkpoint = index.checkpoint();
    return new ShardState(
        index.shard(),
        checkpoint.origin(),
        checkpoint.positions(),
        checkpoint.totals(),
        checkpoint.frontier(),
        index.recordHolders(),
        writer.filter(indexer -> indexer.trouble().isEmpty()).isPresent(),
        writer.map(Indexer::isSettled).orElse(true),
        writer.filter(Indexer::isWithoutSurveys).isPresent());
  }

  @Override
  public List<Row> counts(boolean withCells, int after, int limit) {
    List<Row> rows = new ArrayList<>();
    int stairs = 0;
    for (OptionalInt next = index.stairAfter(after);
        next.isPresent();
        next = index.stairAfter(next.getAsInt())) {
      int stair = next.getAsInt();
      boolean full = stairs == limit || rows.size() - stairs >= PAGE_CELLS;
      stairs++;
      rows.add(new Row(stair, 0, index.count(new Scope.Stair(stair)).orElseThrow()));
      if (full) {
        break;
      }
      if (withCells) {
        index.cellsOn(stair).tailMap(2).forEach((k, count) -> rows.add(new Row(stair, k, count)));
      }
    }
    return rows;
  }

  @Override
  public Map<String, Long> jobs(List<String> ids) {
    Map<String, Long> shares = new HashMap<>();
    for (String id : ids.isEmpty() ? index.jobs().keySet() : ids) {
      Job job = index.jobs().get(id);
      if (job != null) {
        shares.put(
            id,
            job.scope() instanceof Scope.Range range
                ? index.firstGap(id, range).subtract(range.from()).longValueExact()
                : index.count(job.scope()).map(Count::terms).orElse(0L));
      }
    }
    return shares;
  }

  @Override
  public List<BigInteger> numbers(Scope scope, BigInteger after, int limit) {
    return index.numbers(scope, after, limit);
  }

  @Override
  public List<BigInteger> absent(List<BigInteger> numbers) {
    try (Membership held = index.membership()) {
      return numbers.stream().filter(n -> !held.contains(n, Locator.place(n))).toList();
    }
  }
}
