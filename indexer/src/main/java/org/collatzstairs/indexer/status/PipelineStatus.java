package org.collatzstairs.indexer.status;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonAnySetter;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.collatzstairs.kinds.BlockKind;
import org.collatzstairs.kinds.Kinds;
import org.collatzstairs.transport.stage.StageDescription;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * The stages at one moment. The totals are those of the topics' whole life.
 *
 * @param topicPrefix which pipeline it is
 * @param idle whether all that was queued before this moment has passed every stage
 * @param produced the candidates that producers made
 * @param verified the candidates that were terms
 * @param rejected those that were not
 * @param rejectedByReason the same, by verdict
 * @param skippedUnits the records that producers could not use
 * @param producers their members and backlog
 * @param verifiers likewise
 * @param indexerBacklog the records that the indexer has yet to read
 * @param express the stages of small jobs that overtake; null before the first
 * @param blocks further keys, such as {@code surveys}: the {@link Blocks} of each kind that has
 *     them, or null before its first job
 */
public record PipelineStatus(
    String topicPrefix,
    boolean idle,
    long produced,
    long verified,
    long rejected,
    Map<String, Long> rejectedByReason,
    long skippedUnits,
    Group producers,
    Group verifiers,
    long indexerBacklog,
    @Nullable Express express,
    @JsonAnyGetter @JsonAnySetter Map<String, JsonNode> blocks) {

  /**
   * The replicas of one stage.
   *
   * @param partitions of its input topic
   * @param backlog the records there that it has yet to commit
   * @param members those that run now
   */
  public record Group(int partitions, long backlog, List<StageDescription.Member> members) {
    public Group(StageDescription stage) {
      this(stage.partitions(), stage.backlog(), stage.members());
    }
  }

  /**
   * The stages of a kind that is cut into blocks.
   *
   * @param claimed the blocks that producers did
   * @param verified the claims that were right
   * @param rejected those that were not
   * @param numbers how many numbers the verified blocks have
   * @param producers their members and backlog
   * @param verifiers likewise
   */
  public record Blocks(
      long claimed, long verified, long rejected, long numbers, Group producers, Group verifiers) {}

  /**
   * The stages of the express lane. What they do counts towards the totals of its kind.
   *
   * @param producers their members and backlog
   * @param verifiers likewise
   */
  public record Express(Group producers, Group verifiers) {}

  public static String keyOf(BlockKind<?> kind) {
    return kind.name().replaceFirst("s?$", "s");
  }

  public Optional<Blocks> of(BlockKind<?> kind) {
    return Optional.ofNullable(blocks.get(keyOf(kind)))
        .filter(JsonNode::isObject)
        .map(json -> JsonMapper.shared().treeToValue(json, Blocks.class));
  }

  /** What an operator should know of the stages. */
  public List<String> warnings(Kinds kinds) {
    Set<String> warnings = new LinkedHashSet<>();
    warn("producer", producers, warnings);
    warn("verifier", verifiers, warnings);
    for (BlockKind<?> kind : kinds.ofBlocks()) {
      of(kind)
          .ifPresent(
              stages -> {
                warn("producer", stages.producers, warnings);
                warn("verifier", stages.verifiers, warnings);
              });
    }
    if (express != null
        && Stream.of(express.producers, express.verifiers)
            .anyMatch(group -> group.members().isEmpty() && group.backlog() > 0)) {
      warnings.add(
          "a small job is waiting, and its express lane needs a producer and a verifier of release 0.3.0 or later");
    }
    return List.copyOf(warnings);
  }

  private static void warn(String role, Group group, Set<String> warnings) {
    int members = group.members().size();
    if (members > group.partitions()) {
      warnings.add(
          "there are more %ss (%s) than partitions (%s), so the rest stay idle"
              .formatted(role, members, group.partitions()));
    } else if (members == 0 && group.backlog() > 0) {
      warnings.add(
          "work is waiting and no %s runs; start one with 'stairs %s'".formatted(role, role));
    }
  }
}
