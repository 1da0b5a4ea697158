package org.collatzstairs.indexer.monitor;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.Node;
import org.collatzstairs.core.count.Sizes;
import org.collatzstairs.indexer.ingest.LogContinuity;
import org.collatzstairs.indexer.ingest.SourceLog;
import org.collatzstairs.indexer.query.Completeness;
import org.collatzstairs.indexer.shard.Question;
import org.collatzstairs.indexer.shard.ShardState;
import org.collatzstairs.indexer.shard.Shards;
import org.collatzstairs.indexer.status.Diagnosis;
import org.collatzstairs.indexer.status.PipelineStatus;
import org.collatzstairs.indexer.status.Stall;
import org.collatzstairs.indexer.store.Index;
import org.collatzstairs.kinds.Kind;
import org.collatzstairs.transport.Topic;
import org.collatzstairs.transport.client.ClusterAdmin;
import org.collatzstairs.transport.client.ClusterHazards;
import org.collatzstairs.transport.client.KafkaFailures;
import org.collatzstairs.transport.client.Polling;
import org.collatzstairs.transport.client.Service;
import org.collatzstairs.transport.client.TopicProvisioner;
import org.collatzstairs.transport.stage.Role;
import org.collatzstairs.transport.stage.StageMeters;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Samples the pipeline in the background, so that a status never waits for the broker. */
public final class PipelineMonitor extends Service {
  private static final Duration WHILE_BUSY = Duration.ofSeconds(1);
  private static final Duration WHILE_IDLE = Duration.ofSeconds(3);
  private static final Duration DISK = Duration.ofSeconds(5);
  private static final Duration HAZARDS = Duration.ofMinutes(1);

  private final Index index;
  private final Shards shards;
  private final Sizes sizes;
  private final Supplier<Optional<String>> indexerTrouble;
  private final StallDetector detector = new StallDetector(System::nanoTime);
  private volatile Optional<PipelineSample> latest = Optional.empty();
  private final Rates window = new Rates();
  private volatile Map<String, Long> rates = Map.of();
  private volatile Optional<Long> topicBytes = Optional.empty();
  private volatile Optional<Stall> stall = Optional.empty();
  private volatile List<String> hazards = List.of();
  private volatile Optional<String> failure = Optional.empty();

  public PipelineMonitor(
      TopicProvisioner topics,
      Index index,
      Shards shards,
      Sizes sizes,
      Supplier<Optional<String>> indexerTrouble) {
    super("monitor", topics, List.of());
    this.index = index;
    this.shards = shards;
    this.sizes = sizes;
    this.indexerTrouble = indexerTrouble;
  }

  /** Asks the broker once, for an index whose indexer is stopped. */
  public static Diagnosis diagnose(ClusterAdmin admin, Index index, List<ShardState> shards) {
    PipelineStatus pipeline = take(admin, index, shards).pipeline();
    List<String> warnings = new ArrayList<>(ClusterHazards.of(admin));
    LogContinuity.fault(admin, SourceLog.of(admin, index.kinds()), index.checkpoint())
        .ifPresent(warnings::add);
    return new Diagnosis(
        Optional.of(pipeline), Optional.empty(), warnings, Map.of(), topicBytes(admin));
  }

  /** Takes a sample now. No status from then on shows an older one. */
  public synchronized PipelineSample sample(ClusterAdmin admin) {
    Map<Integer, String> down = new ConcurrentHashMap<>();
    PipelineSample sample = take(admin, index, shards.tolerating(down).ask(Question.STATE));
    latest = Optional.of(sample);
    rates = window.after(sample, System.nanoTime() / 1_000_000);
    failure = Optional.empty();
    report(detector.check(sample, down, topic -> isBlocked(admin, topic), this::hasOpenJobs));
    return sample;
  }

  /** The pipeline as it was a second ago, or three if it was idle. */
  public Diagnosis diagnose(List<ShardState> now) {
    List<String> warnings = new ArrayList<>(hazards);
    indexerTrouble.get().or(() -> failure).ifPresent(warnings::add);
    for (Kind kind : index.kinds().all()) {
      if (latest.filter(sample -> sample.isUnread(kind)).isPresent()) {
        warnings.add(
            kind.name()
                + "s were submitted, and the indexer may not read them, or is of too early a release; its log tells which");
      }
    }
    return new Diagnosis(
        latest.map(sample -> sample.pipeline(now)), stall, warnings, rates, topicBytes);
  }

  /**
   * Adds this shard's consumer lag, the rates, the disk in use, and whether each stage is stalled.
   */
  public void register(MeterRegistry registry) {
    StageMeters.registerLag(
        registry,
        "indexer",
        "indexer",
        () ->
            latest
                .map(sample -> sample.shards().get(index.shard().shard()).lag(sample.ends()))
                .orElse(0L));
    for (Kind kind : index.kinds().all()) {
      Gauge.builder("stairs.rate", () -> rates.getOrDefault(kind.name(), 0L))
          .description(
              "Terms or numbers that were verified in a second, over the last minute of work.")
          .tag("kind", kind.name())
          .register(registry);
    }
    Map.<String, Supplier<Number>>of(
            "topics",
            () -> topicBytes.map(Long::doubleValue).orElse(Double.NaN),
            "index",
            index::diskBytes)
        .forEach(
            (part, bytes) ->
                Gauge.builder("stairs.disk.bytes", bytes)
                    .description("The disk in use.")
                    .tag("of", part)
                    .register(registry));
    Stream.concat(
            index.kinds().lanes().stream()
                .flatMap(lane -> lane.roles().stream())
                .map(Role::toString),
            Stream.of(StallDetector.INDEXER, StallDetector.BROKER, StallDetector.JOBS))
        .forEach(
            stage ->
                Gauge.builder(
                        "stairs.stalled",
                        () -> stall.filter(now -> now.stage().equals(stage)).isPresent() ? 1 : 0)
                    .description(
                        "1 while work has waited at this stage for a minute with nothing moving.")
                    .tag("stage", stage)
                    .register(registry));
  }

  @Override
  protected void work(ClusterAdmin admin) {
    try {
      admin.awaitTopic(Topic.REJECTED);
      hazards = ClusterHazards.of(admin);
      await(
          Flux.merge(
              Polling.every(DISK, () -> topicBytes(admin)).doOnNext(found -> topicBytes = found),
              Polling.every(HAZARDS, () -> ClusterHazards.of(admin))
                  .delaySubscription(HAZARDS)
                  .doOnNext(found -> hazards = found),
              Polling.once(() -> sample(admin))
                  .delayUntil(sample -> Mono.delay(sample.isIdle() ? WHILE_IDLE : WHILE_BUSY))
                  .repeat()));
    } catch (KafkaException e) {
      onOutage(KafkaFailures.describe(admin.cluster(), e));
      pause(WHILE_BUSY);
    }
  }

  /** The indexer logs an outage already. */
  @Override
  protected synchronized void onOutage(String cause) {
    latest = Optional.empty();
    rates = Map.of();
    failure = Optional.of(cause);
    report(detector.checkWithoutBroker(cause, this::hasOpenJobs));
  }

  /** Refuses shards that were made from another log. */
  private static PipelineSample take(ClusterAdmin admin, Index index, List<ShardState> shards) {
    SourceLog log = SourceLog.of(admin, index.kinds());
    shards.forEach(shard -> log.requireSource(shard.origin().source()));
    return PipelineSample.take(admin, index.kinds(), log, shards);
  }

  /** Nothing if the cluster does not tell, for which it asks the right to describe it. */
  private static Optional<Long> topicBytes(ClusterAdmin admin) {
    Set<String> ours =
        Stream.of(Topic.values()).map(admin.cluster()::nameOf).collect(Collectors.toSet());
    try {
      List<Integer> brokers =
          admin.answer(admin.client().describeCluster().nodes()).stream().map(Node::id).toList();
      return admin
          .answer(admin.client().describeLogDirs(brokers).allDescriptions())
          .values()
          .stream()
          .flatMap(folders -> folders.values().stream())
          .flatMap(folder -> folder.replicaInfos().entrySet().stream())
          .filter(replica -> ours.contains(replica.getKey().topic()))
          .map(replica -> replica.getValue().size())
          .reduce(Long::sum);
    } catch (KafkaException untold) {
      return Optional.empty();
    }
  }

  private void report(Optional<Stall> now) {
    if (!now.map(Stall::toString).equals(stall.map(Stall::toString))) {
      now.ifPresentOrElse(found -> log().warn("{}", found), () -> log().info("the stall is over"));
    }
    stall = now;
  }

  private boolean hasOpenJobs() {
    return new Completeness(index, shards.tolerating(new ConcurrentHashMap<>()), sizes)
        .allJobs().stream().anyMatch(job -> job.awaitsWork() && job.size() != null);
  }

  private static boolean isBlocked(ClusterAdmin admin, Topic topic) {
    return admin
        .describeIfAllowed(topic)
        .filter(found -> !admin.stableEnds(found).equals(admin.ends(found)))
        .isPresent();
  }
}
