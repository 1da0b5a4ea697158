package org.collatzstairs.indexer.query;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedSet;
import java.util.TreeSet;
import org.collatzstairs.core.Place;
import org.collatzstairs.core.Scope;
import org.collatzstairs.indexer.shard.ShardDownException;
import org.collatzstairs.indexer.shard.ShardState;
import org.collatzstairs.indexer.status.JobStatus;
import org.collatzstairs.indexer.status.Status;
import org.collatzstairs.kinds.BlockKind;
import org.collatzstairs.kinds.Holdings;
import org.collatzstairs.schemas.work.Job;
import tools.jackson.databind.node.ObjectNode;

/**
 * The questions to the whole index, wherever it lies. Safe for many threads, and each call may
 * block. One that needs a shard which is down throws {@link ShardDownException}.
 */
public interface IndexQuery extends Holdings, AutoCloseable {
  /**
   * Stairs or cells on which anything is indexed.
   *
   * @param rows ascending by stair, and then by k
   * @param next the last stair of this page, if another page follows
   */
  record Page(Map<Scope, LevelProgress> rows, OptionalInt next) {}

  /**
   * The delay records among the indexed numbers.
   *
   * @param frontier the smallest number that is not indexed
   * @param numbers each n below it whose stair is higher than that of every smaller number
   */
  record RecordHolders(BigInteger frontier, List<BigInteger> numbers) {}

  /** It answers also while a shard is down, and then says so. */
  Status status();

  /** The jobs in the order in which they are done: all, or those that are not complete. */
  List<JobStatus> jobs(boolean all);

  /**
   * A job's progress, once the index has heard of it. It does not tell whether an open job is
   * running.
   */
  Optional<JobStatus> job(String id);

  /** The sum of the blocks within a job's range, with its ends. A job of terms has none. */
  Optional<ObjectNode> result(String id);

  LevelProgress progress(Scope stairOrCell);

  /** Up to {@code limit} stairs above {@code after}. */
  Page stairs(int after, int limit);

  /** The cells of up to {@code limit} stairs above {@code after}. */
  Page cells(int after, int limit);

  boolean contains(BigInteger n, Place place);

  RecordHolders recordHolders();

  /** The sum of a kind's blocks from 1 up to the first gap, once there is one. */
  <R> Optional<R> sum(BlockKind<R> kind);

  /** What the route of a kind shows. */
  ObjectNode overview(BlockKind<?> kind);

  /** How far each shard has read. An index that is not sharded has one. */
  List<ShardState> shards();

  @Override
  default long done(Job job) {
    return job(job.id()).map(JobStatus::indexed).orElse(0L);
  }

  @Override
  default boolean isComplete(Scope.Cell cell) {
    return progress(cell).complete();
  }

  /** Why the indexer refuses this index, if it does. A running indexer refuses none. */
  Optional<String> refusal();

  /** All stairs on which anything is indexed. */
  default SortedSet<Integer> stairs() {
    SortedSet<Integer> stairs = new TreeSet<>();
    for (OptionalInt after = OptionalInt.of(-1); after.isPresent(); ) {
      Page page = stairs(after.getAsInt(), 1000);
      page.rows().keySet().forEach(stair -> stairs.add(((Scope.Stair) stair).stair()));
      after = page.next();
    }
    return stairs;
  }

  @Override
  void close();
}
