package org.collatzstairs.indexer.query;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.collatzstairs.core.Verdict;
import org.collatzstairs.indexer.ingest.SourceLog;
import org.collatzstairs.indexer.store.Input;
import org.collatzstairs.transport.client.ClusterAdmin;
import org.collatzstairs.transport.stage.Role;
import org.collatzstairs.transport.stage.StageDescription;
import org.collatzstairs.transport.stage.Tally;
import org.jspecify.annotations.Nullable;

/**
 * The shards, and what the broker said of the stages just afterwards.
 *
 * @param topicPrefix which pipeline it is
 * @param shards how far each had read
 * @param stages those of terms, and those of surveys once one was submitted
 * @param ends the high watermarks of what the index reads
 */
public record PipelineSample(
    String topicPrefix,
    List<ShardState> shards,
    Map<Role, StageDescription> stages,
    Map<Input, Map<Integer, Long>> ends) {

  /** Refuses shards that were made from another log. */
  static PipelineSample take(ClusterAdmin admin, List<ShardState> shards) {
    SourceLog log = SourceLog.of(admin);
    shards.forEach(shard -> log.requireSource(shard.origin().source()));
    return take(admin, log, shards);
  }

  /**
   * Asks the broker in the order of the flow: only so does no consumer lag mean that all is done.
   */
  public static PipelineSample take(ClusterAdmin admin, SourceLog log, List<ShardState> shards) {
    Map<Input, Map<Integer, Long>> ends = new EnumMap<>(Input.class);
    log.topics()
        .forEach(
            (input, topic) -> {
              if (input == Input.JOBS || input == Input.SURVEYS) {
                ends.put(input, admin.ends(topic));
              }
            });
    boolean hasSurveys =
        ends.getOrDefault(Input.SURVEYS, Map.of()).values().stream().anyMatch(end -> end > 0);
    Map<Role, StageDescription> stages = new EnumMap<>(Role.class);
    for (Role role : Role.values()) {
      if (hasSurveys || !role.isOfSurveys()) {
        stages.put(role, StageDescription.of(admin, role));
      }
    }
    log.topics()
        .forEach((input, topic) -> ends.computeIfAbsent(input, result -> admin.ends(topic)));
    return new PipelineSample(admin.cluster().topicPrefix(), shards, stages, ends);
  }

  public boolean isIdle() {
    return stages.values().stream().allMatch(stage -> stage.backlog() == 0)
        && shards.stream().allMatch(shard -> shard.settled() && shard.lag(ends) == 0);
  }

  public Pipeline pipeline() {
    return pipeline(shards);
  }

  /** It is not idle if the shards have shown since that more work came. */
  Pipeline pipeline(List<ShardState> now) {
    StageDescription producers = requireNonNull(stages.get(Role.PRODUCER));
    StageDescription verifiers = requireNonNull(stages.get(Role.VERIFIER));
    Map<String, Long> reasons = rejections(verifiers);
    return new Pipeline(
        topicPrefix,
        isIdle() && shards.equals(now),
        producers.count(Tally.CANDIDATES),
        verifiers.count(Verdict.VERIFIED.name()),
        sum(reasons),
        reasons,
        stages.values().stream().mapToLong(stage -> stage.count(Tally.SKIPPED)).sum(),
        new Pipeline.Group(producers),
        new Pipeline.Group(verifiers),
        shards.stream().mapToLong(shard -> shard.lag(ends)).sum(),
        surveys());
  }

  private Pipeline.@Nullable Surveys surveys() {
    StageDescription producers = stages.get(Role.SURVEY_PRODUCER);
    StageDescription verifiers = stages.get(Role.SURVEY_VERIFIER);
    return producers == null || verifiers == null
        ? null
        : new Pipeline.Surveys(
            producers.count(Tally.BLOCKS),
            verifiers.count(Tally.BLOCKS),
            sum(rejections(verifiers)),
            verifiers.count(Tally.NUMBERS),
            new Pipeline.Group(producers),
            new Pipeline.Group(verifiers));
  }

  private static Map<String, Long> rejections(StageDescription verifiers) {
    Map<String, Long> reasons = new TreeMap<>(verifiers.tally());
    reasons.keySet().removeAll(Set.of(Verdict.VERIFIED.name(), Tally.BLOCKS, Tally.NUMBERS));
    return reasons;
  }

  private static long sum(Map<String, Long> counts) {
    return counts.values().stream().reduce(0L, Math::addExact);
  }
}
