package org.collatzstairs.embedded;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.common.errors.InvalidProducerEpochException;
import org.apache.kafka.common.errors.ProducerFencedException;
import org.collatzstairs.indexer.ingest.SourceLog;
import org.collatzstairs.indexer.query.IndexQuery;
import org.collatzstairs.indexer.query.PipelineSample;
import org.collatzstairs.indexer.query.ShardState;
import org.collatzstairs.indexer.query.Status;
import org.collatzstairs.producer.WorkQueue;
import org.collatzstairs.transport.PipelineException;
import org.collatzstairs.transport.client.ClusterAdmin;
import org.collatzstairs.transport.client.HangingTransactions;

/** Frees a stalled pipeline, and queues what its incomplete jobs lack. */
public final class Repair {
  private static final Duration TRANSACTION = Duration.ofMinutes(2);
  private static final Duration PERIOD = Duration.ofMillis(500);

  /** Long enough for Kafka to time out what a killed writer has left open. */
  private static final Duration PATIENCE = Duration.ofSeconds(20);

  private final ClusterAdmin admin;
  private final IndexQuery index;
  private final boolean dryRun;

  public Repair(ClusterAdmin admin, IndexQuery index, boolean dryRun) {
    this.admin = admin;
    this.index = index;
    this.dryRun = dryRun;
  }

  /** Aborts the transactions that nothing else would ever end, and returns them. */
  public List<HangingTransactions.Open> abortHanging() {
    List<HangingTransactions.Open> hanging = HangingTransactions.find(admin);
    if (!dryRun) {
      hanging.forEach(transaction -> HangingTransactions.abort(admin, transaction));
    }
    return hanging;
  }

  /**
   * Queues the missing work, and returns it. While anything is in flight, a missing term may yet
   * come and would then come twice, so it does nothing unless the pipeline falls idle soon.
   */
  public MissingWork queueMissing() {
    requireIdle();
    if (dryRun) {
      return missing();
    }
    // Whoever queues work after this fences us, and whoever did before shows as work in flight.
    try (WorkQueue queue = new WorkQueue(admin, TRANSACTION)) {
      requireIdle();
      MissingWork missing = missing();
      missing.units().forEach(queue::add);
      missing.blocks().forEach(queue::add);
      queue.commit();
      return missing;
    } catch (ProducerFencedException | InvalidProducerEpochException e) {
      throw new PipelineException(
          "other work was queued meanwhile, so nothing was repaired; try again when that is done",
          e);
    }
  }

  private MissingWork missing() {
    Status status = index.status();
    if (status.jobsComplete() == status.jobCount()) {
      return MissingWork.find(index, List.of(), List.of());
    }
    PipelineSample sample = sample();
    // An index that may not read the blocks cannot tell which are missing.
    boolean hasSurveys =
        sample.pipeline().surveys() != null
            && sample.shards().stream().noneMatch(ShardState::withoutSurveys);
    return MissingWork.find(
        index,
        WorkQueue.jobs(admin.cluster()),
        hasSurveys ? WorkQueue.surveys(admin.cluster()) : Set.of());
  }

  private void requireIdle() {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!sample().isIdle()) {
      if (System.nanoTime() > deadline) {
        throw new PipelineException(
            "work is in flight, or the index has not caught up, so nothing was queued: a missing term may yet come. Keep the producer, a verifier and the indexer running, and try again when 'stairs status' shows no backlog");
      }
      LockSupport.parkNanos(PERIOD.toNanos());
    }
  }

  private PipelineSample sample() {
    List<ShardState> shards = index.shards();
    SourceLog log = SourceLog.of(admin);
    shards.forEach(shard -> log.requireReadBy(shard.origin().source()));
    return PipelineSample.take(admin, log, shards);
  }
}
