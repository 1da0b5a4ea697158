package org.collatzstairs.indexer.ingest;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntPredicate;
import org.apache.kafka.common.KafkaException;
import org.collatzstairs.indexer.store.CellNumbers;
import org.collatzstairs.indexer.store.Change;
import org.collatzstairs.indexer.store.Checkpoint;
import org.collatzstairs.indexer.store.Index;
import org.collatzstairs.indexer.store.Input;
import org.collatzstairs.transport.PipelineException;
import org.collatzstairs.transport.TopicReader;
import org.collatzstairs.transport.client.ClusterAdmin;
import org.collatzstairs.transport.client.KafkaFailures;
import org.collatzstairs.transport.client.Service;
import org.collatzstairs.transport.client.TopicProvisioner;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

/**
 * Verified terms, blocks and jobs in, the index out. It goes on from the positions stored with
 * them.
 */
public final class Indexer extends Service {
  private static final Duration POLL = Duration.ofMillis(100);
  private static final Duration WATCH = Duration.ofSeconds(2);

  /**
   * A leader that was cut off and replaced still answers, with old offsets. Another try may reach
   * the new one.
   */
  private static final int CHECKS_OF_A_REPLICATED_LOG = 20;

  private final TopicProvisioner topics;
  private final Index index;
  private final Sinks.Many<List<CellNumbers>> indexed = Sinks.many().multicast().directBestEffort();
  private final AtomicBoolean withoutSurveys = new AtomicBoolean();
  private volatile @Nullable IndexWriter writer;

  public Indexer(TopicProvisioner topics, Index index) {
    super("indexer", topics, TopicProvisioner.OF_TERMS);
    this.topics = topics;
    this.index = index;
  }

  /** New terms once they are stored, on the indexer's thread: a subscriber must be quick. */
  public Flux<List<CellNumbers>> indexed() {
    return indexed.asFlux();
  }

  /**
   * Whether the frontier and the range jobs have caught up with the checkpoint that was read
   * before.
   */
  public boolean isSettled() {
    IndexWriter current = writer;
    return current != null && current.isSettled();
  }

  /** Whether it has given up the topics of surveys, which the cluster refuses it. */
  public boolean isWithoutSurveys() {
    return withoutSurveys.get();
  }

  /**
   * Refuses to go on with a log that is not the one which the index was made from. If the log has
   * lost what the index holds, the refusal is stored, and lasts until a rebuild. Call it only on
   * the indexer's thread, or before that starts.
   */
  public void requireSameLog(ClusterAdmin admin) {
    Checkpoint checkpoint = index.checkpoint();
    Checkpoint.Origin origin = checkpoint.origin();
    SourceLog log = SourceLog.of(admin);
    log.requireSource(origin.source());
    log.requirePartitions(index.shard(), origin.partitions());
    String refusal =
        origin.refusal().isEmpty()
            ? lastingFault(admin, log, checkpoint).orElse("")
            : origin.refusal();
    String id = origin.indexId().isEmpty() ? UUID.randomUUID().toString() : origin.indexId();
    index.commit(
        Change.NONE,
        checkpoint.withOrigin(new Checkpoint.Origin(log.name(), id, log.partitions(), refusal)));
    if (!refusal.isEmpty()) {
      throw new PipelineException(
          refusal + ". " + SourceLog.REBUILD + "; 'stairs repair' then queues what is missing");
    }
  }

  @Override
  protected void work(ClusterAdmin admin) {
    requireSameLog(admin);
    IndexWriter current = writer;
    if (current == null) {
      current = new IndexWriter(index, FrontierTracker.WINDOW);
      writer = current;
    }
    connected();
    // Polling and decoding have threads of their own, beside this one, which writes.
    try (FairMerge<DecodedBatch> batches = new FairMerge<>()) {
      batches.add("index-verified", read(Input.VERIFIED, index.shard()::reads));
      batches.add("index-jobs", read(Input.JOBS, partition -> true));
      if (!withoutSurveys.get()) {
        batches.add("index-surveys", readIfAllowed(admin, Input.SURVEYS));
        batches.add("index-surveyed", readIfAllowed(admin, Input.SURVEYED));
      }
      batches.add("index-log-watch", Mono.<DecodedBatch>fromRunnable(() -> watch(admin)).flux());
      while (!stopping()) {
        batches
            .poll(current.isSettled() ? POLL : Duration.ZERO)
            .map(current::write)
            .filter(terms -> !terms.isEmpty())
            .ifPresent(terms -> indexed.emitNext(terms, Sinks.EmitFailureHandler.FAIL_FAST));
        current.advance();
      }
    }
    log().info("indexer stopped: {} numbers indexed", index.checkpoint().totals().indexed());
  }

  private Flux<DecodedBatch> read(Input input, IntPredicate partitions) {
    TopicReader reader =
        TopicReader.of(topics.cluster(), SourceLog.topicOf(input))
            .partitions(partitions)
            .from(index.checkpoint().positionsIn(input));
    return DecodedBatch.gather(input, Ownership.of(index), reader.batches());
  }

  private Flux<DecodedBatch> readIfAllowed(ClusterAdmin admin, Input input) {
    return Mono.fromRunnable(() -> topics.prepare(admin, List.of(SourceLog.topicOf(input))))
        .thenMany(read(input, partition -> true))
        .onErrorResume(
            failure -> failure instanceof KafkaException refusal && KafkaFailures.isFatal(refusal),
            refusal -> {
              if (!withoutSurveys.getAndSet(true)) {
                goOnWithout("surveys", (KafkaException) refusal);
              }
              return Mono.empty();
            });
  }

  /**
   * Its failure is how an outage shows, since a poll just stays empty. The next connection judges
   * the cause.
   */
  private void watch(ClusterAdmin admin) {
    while (!Thread.currentThread().isInterrupted()) {
      LockSupport.parkNanos(WATCH.toNanos());
      Checkpoint checkpoint = index.checkpoint();
      SourceLog log = SourceLog.of(admin);
      log.requireSource(checkpoint.origin().source());
      log.requirePartitions(index.shard(), checkpoint.origin().partitions());
      Optional<String> fault = LogContinuity.truncation(admin, log, checkpoint);
      if (fault.isPresent()) {
        throw new KafkaException(fault.get());
      }
    }
  }

  private static Optional<String> lastingFault(
      ClusterAdmin admin, SourceLog log, Checkpoint checkpoint) {
    Optional<String> fault = LogContinuity.fault(admin, log, checkpoint);
    for (int checks = 1;
        fault.isPresent() && log.isReplicated() && checks < CHECKS_OF_A_REPLICATED_LOG;
        checks++) {
      LockSupport.parkNanos(Duration.ofMillis(500).toNanos());
      try (ClusterAdmin fresh = new ClusterAdmin(admin.cluster())) {
        fault = LogContinuity.fault(fresh, log, checkpoint);
      }
    }
    return fault;
  }
}
