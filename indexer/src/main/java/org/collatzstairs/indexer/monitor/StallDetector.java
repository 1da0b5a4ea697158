package org.collatzstairs.indexer.monitor;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import org.collatzstairs.indexer.shard.ShardState;
import org.collatzstairs.indexer.status.Stall;
import org.collatzstairs.indexer.store.ShardId;
import org.collatzstairs.transport.Topic;
import org.collatzstairs.transport.stage.Lane;
import org.collatzstairs.transport.stage.Role;
import org.collatzstairs.transport.stage.StageDescription;
import org.jspecify.annotations.Nullable;

/**
 * Finds the stage at which work has waited for a minute with nothing moving. One thread at a time
 * calls it.
 */
final class StallDetector {
  static final String INDEXER = "indexer";
  static final String BROKER = "broker";
  static final String JOBS = "jobs";

  /** Tests shorten it. */
  static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("stairs.stall.seconds", 60));

  /** On a busy machine, one block of a survey or a search can take minutes. */
  private static final Duration BLOCK_PATIENCE = PATIENCE.multipliedBy(5);

  /** Since when a stage has had work and the same offsets. */
  private record Wait(long offsets, long sinceNanos) {}

  private final LongSupplier clockNanos;
  private final Map<String, Wait> waits = new HashMap<>();

  StallDetector(LongSupplier clockNanos) {
    this.clockNanos = clockNanos;
  }

  /**
   * The stall, if there is one. Of several, it is the one furthest down the flow, since that holds
   * the others back.
   *
   * @param down the cause for each shard that is down
   * @param isBlocked whether a topic has an open transaction
   * @param hasOpenJobs whether any job is known to be incomplete
   */
  Optional<Stall> check(
      PipelineSample sample,
      Map<Integer, String> down,
      Predicate<Topic> isBlocked,
      BooleanSupplier hasOpenJobs) {
    waits.remove(BROKER);
    List<Stall> stalls = new ArrayList<>();
    long read = sample.shards().stream().mapToLong(ShardState::recordsRead).sum();
    // Without a shard, a complete job looks incomplete.
    waited(JOBS, sample.isIdle() && down.isEmpty(), read)
        .filter(seconds -> hasOpenJobs.getAsBoolean())
        .map(
            seconds ->
                new Stall(
                    JOBS,
                    seconds,
                    "every stage is idle and a job is incomplete, so records were lost or skipped",
                    "run 'stairs repair'"))
        .ifPresent(stalls::add);
    sample
        .stages()
        .forEach(
            (role, stage) ->
                waited(
                        role.toString(),
                        stage.backlog() > 0 && !isHeldBack(role, sample),
                        stage.committed())
                    .flatMap(seconds -> ofStage(role, stage, seconds, isBlocked))
                    .ifPresent(stalls::add));
    for (ShardState shard : sample.shards()) {
      waited(shard.id().toString(), shard.lag(sample.ends()) > 0, shard.recordsRead())
          .map(
              seconds ->
                  ofShard(
                      shard.id(),
                      down.get(shard.id().shard()),
                      seconds,
                      () -> sample.ends().keySet().stream().anyMatch(isBlocked)))
          .ifPresent(stalls::add);
    }
    return stalls.stream().reduce((upstream, downstream) -> downstream);
  }

  /** The same while the broker cannot be asked. */
  Optional<Stall> checkWithoutBroker(String cause, BooleanSupplier hasOpenJobs) {
    waits.keySet().retainAll(Set.of(BROKER));
    return waited(BROKER, true, 0)
        .filter(seconds -> hasOpenJobs.getAsBoolean())
        .map(
            seconds ->
                new Stall(
                    BROKER, seconds, cause, "the work goes on by itself once the broker is back"));
  }

  private Optional<Long> waited(String stage, boolean waiting, long offsets) {
    long now = clockNanos.getAsLong();
    Wait wait = waits.remove(stage);
    if (!waiting) {
      return Optional.empty();
    }
    long since = wait != null && wait.offsets == offsets ? wait.sinceNanos : now;
    waits.put(stage, new Wait(offsets, since));
    return Optional.of(Duration.ofNanos(now - since))
        .filter(time -> time.compareTo(PATIENCE) >= 0)
        .map(Duration::toSeconds);
  }

  /** Producers rest while their verifiers have a backlog. */
  private static boolean isHeldBack(Role role, PipelineSample sample) {
    return role.isProducer()
        && requireNonNull(sample.stages().get(role.lane().verifier())).backlog() > 0;
  }

  private static Optional<Stall> ofStage(
      Role role, StageDescription stage, long seconds, Predicate<Topic> isBlocked) {
    if (stage.members().isEmpty()) {
      return Optional.of(
          new Stall(
              role.toString(),
              seconds,
              "none is running, or none has the rights or the release for this work",
              "start one with 'stairs " + role.command() + "', or read its log"));
    }
    if (isBlocked.test(role.input())) {
      return Optional.of(blocked(role.toString(), seconds));
    }
    if (!role.lane().equals(Lane.MAIN) && seconds < BLOCK_PATIENCE.toSeconds()) {
      return Optional.empty();
    }
    return Optional.of(
        new Stall(
            role.toString(),
            seconds,
            "its members commit nothing",
            "read their logs; if those show no cause, run 'stairs repair'"));
  }

  private static Stall ofShard(
      ShardId id, @Nullable String down, long seconds, BooleanSupplier isBlocked) {
    if (down != null) {
      return new Stall(INDEXER, seconds, down, "start it again, or make it anew from the topic");
    }
    return isBlocked.getAsBoolean()
        ? blocked(INDEXER, seconds)
        : new Stall(
            INDEXER,
            seconds,
            (id.isWhole() ? "it" : id) + " has records to read and reads none",
            "read its log");
  }

  private static Stall blocked(String stage, long seconds) {
    return new Stall(
        stage,
        seconds,
        "a transaction stays open in the topic that it reads",
        "run 'stairs repair'");
  }
}
