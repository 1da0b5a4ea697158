package org.collatzstairs.indexer.monitor;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.collatzstairs.core.Verdict;
import org.collatzstairs.indexer.ingest.SourceLog;
import org.collatzstairs.indexer.shard.ShardState;
import org.collatzstairs.indexer.status.PipelineStatus;
import org.collatzstairs.kinds.BlockKind;
import org.collatzstairs.kinds.Kind;
import org.collatzstairs.kinds.Kinds;
import org.collatzstairs.transport.Topic;
import org.collatzstairs.transport.client.ClusterAdmin;
import org.collatzstairs.transport.stage.Lane;
import org.collatzstairs.transport.stage.Role;
import org.collatzstairs.transport.stage.StageDescription;
import org.collatzstairs.transport.stage.Tally;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.NullNode;

/**
 * The shards, and what the broker said of the stages just afterwards.
 *
 * @param topicPrefix which pipeline it is
 * @param kinds those that the index knows
 * @param shards how far each had read
 * @param stages those of the main lane, and those of each other that a job was submitted to, in the
 *     order of the flow
 * @param ends the high watermarks of what the index reads
 */
public record PipelineSample(
    String topicPrefix,
    Kinds kinds,
    List<ShardState> shards,
    Map<Role, StageDescription> stages,
    Map<Topic, Map<Integer, Long>> ends) {
  /**
   * Asks the broker in the order of the flow: only so does no consumer lag mean that all is done.
   */
  public static PipelineSample take(
      ClusterAdmin admin, Kinds kinds, SourceLog log, List<ShardState> shards) {
    Map<Topic, Map<Integer, Long>> ends = new EnumMap<>(Topic.class);
    log.topics()
        .forEach(
            (topic, found) -> {
              if (kinds.holdsJobs(topic)) {
                ends.put(topic, admin.ends(found));
              }
            });
    Map<Role, StageDescription> stages = new LinkedHashMap<>();
    for (Kind kind : kinds.all()) {
      Lane lane = kind.topics().lane();
      if (lane.equals(Lane.MAIN)
          || ends.getOrDefault(kind.topics().jobs(), Map.of()).values().stream()
              .anyMatch(end -> end > 0)) {
        lane.roles()
            .forEach(
                role -> stages.computeIfAbsent(role, first -> StageDescription.of(admin, role)));
      }
    }
    if (admin.wasWritten(Lane.EXPRESS.parts())) {
      Lane.EXPRESS.roles().forEach(role -> stages.put(role, StageDescription.of(admin, role)));
    }
    log.topics()
        .forEach((topic, found) -> ends.computeIfAbsent(topic, results -> admin.ends(found)));
    return new PipelineSample(admin.cluster().topicPrefix(), kinds, shards, stages, ends);
  }

  public boolean isIdle() {
    return stages.values().stream().allMatch(stage -> stage.backlog() == 0)
        && shards.stream().allMatch(shard -> shard.settled() && shard.lag(ends) == 0);
  }

  public boolean uses(Lane lane) {
    return stages.containsKey(lane.producer());
  }

  public boolean hasBacklog(Lane lane) {
    return uses(lane)
        && lane.roles().stream().anyMatch(role -> requireNonNull(stages.get(role)).backlog() > 0);
  }

  /** Whether a kind may have jobs of which a shard cannot know. */
  public boolean isUnread(Kind kind) {
    return uses(kind.topics().lane())
        && shards.stream()
            .flatMap(shard -> shard.unread().stream())
            .anyMatch(topic -> kinds.on(topic).contains(kind));
  }

  /** Whether a kind's lane has work, and members in both stages. */
  boolean isWorkingOn(Kind kind) {
    Lane lane = kind.topics().lane();
    return hasBacklog(lane)
        && lane.roles().stream().noneMatch(role -> group(role).members().isEmpty());
  }

  /** The terms or numbers of a kind that were ever verified. */
  long done(Kind kind) {
    return total(false, kind.doneCount());
  }

  public PipelineStatus pipeline() {
    return pipeline(shards);
  }

  /** It is not idle if the shards have shown since that more work came. */
  PipelineStatus pipeline(List<ShardState> now) {
    Map<String, Long> reasons = rejections(Lane.MAIN);
    if (uses(Lane.EXPRESS)) {
      rejections(Lane.EXPRESS)
          .forEach((reason, count) -> reasons.merge(reason, count, Math::addExact));
    }
    Map<String, JsonNode> blocks = new LinkedHashMap<>();
    for (BlockKind<?> kind : kinds.ofBlocks()) {
      blocks.put(
          PipelineStatus.keyOf(kind),
          uses(kind.topics().lane())
              ? JsonMapper.shared().valueToTree(blocks(kind))
              : NullNode.getInstance());
    }
    return new PipelineStatus(
        topicPrefix,
        isIdle() && shards.equals(now),
        total(true, Tally.CANDIDATES),
        total(false, Verdict.VERIFIED.name()),
        sum(reasons),
        reasons,
        total(true, Tally.SKIPPED),
        group(Lane.MAIN.producer()),
        group(Lane.MAIN.verifier()),
        shards.stream().mapToLong(shard -> shard.lag(ends)).sum(),
        uses(Lane.EXPRESS)
            ? new PipelineStatus.Express(
                group(Lane.EXPRESS.producer()), group(Lane.EXPRESS.verifier()))
            : null,
        blocks);
  }

  private PipelineStatus.Blocks blocks(BlockKind<?> kind) {
    Lane lane = kind.topics().lane();
    return new PipelineStatus.Blocks(
        total(true, kind.namespace() + Tally.BLOCKS),
        total(false, kind.namespace() + Tally.BLOCKS),
        sum(rejections(lane)),
        total(false, kind.namespace() + Tally.NUMBERS),
        group(lane.producer()),
        group(lane.verifier()));
  }

  /** A count of all producers, or of all verifiers. */
  private long total(boolean ofProducers, String name) {
    return stages.entrySet().stream()
        .filter(stage -> stage.getKey().isProducer() == ofProducers)
        .mapToLong(stage -> stage.getValue().count(name))
        .sum();
  }

  private PipelineStatus.Group group(Role role) {
    return new PipelineStatus.Group(requireNonNull(stages.get(role)));
  }

  private Map<String, Long> rejections(Lane lane) {
    Map<String, Long> reasons = new TreeMap<>(requireNonNull(stages.get(lane.verifier())).tally());
    reasons
        .keySet()
        .retainAll(
            EnumSet.complementOf(EnumSet.of(Verdict.VERIFIED)).stream()
                .map(Verdict::name)
                .toList());
    return reasons;
  }

  private static long sum(Map<String, Long> counts) {
    return counts.values().stream().reduce(0L, Math::addExact);
  }
}
