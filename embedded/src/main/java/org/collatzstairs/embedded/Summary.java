package org.collatzstairs.embedded;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.collatzstairs.core.Selection;
import org.collatzstairs.indexer.status.PipelineStatus;
import org.collatzstairs.indexer.status.Status;
import org.collatzstairs.kinds.BlockKind;
import org.collatzstairs.kinds.Kinds;

/**
 * What a run did, and where the index stands. These names are public, as {@code run --json}.
 *
 * @param jobs how many the selection has
 * @param newJobs how many of them this run queued
 * @param candidates how many got a verdict in this run
 * @param verified those that were terms
 * @param rejected the others
 * @param rejectedByReason the same, by verdict
 * @param indexed how many numbers the index holds
 * @param complete whether every job of the selection is complete
 * @param completeStairs the stairs of which the index holds every term
 * @param frontier the smallest natural number that it does not hold
 * @param millis from submitting to the end
 * @param rate candidates a second in that time
 * @param blocks further keys, two for each kind of blocks: such as {@code surveyedTo}, the number
 *     up to which all are done, and {@code surveyed}, how many numbers the blocks have that were
 *     verified in this run
 */
public record Summary(
    int jobs,
    int newJobs,
    long candidates,
    long verified,
    long rejected,
    Map<String, Long> rejectedByReason,
    long indexed,
    boolean complete,
    List<Selection.Interval> completeStairs,
    String frontier,
    long millis,
    long rate,
    @JsonAnyGetter Map<String, Object> blocks) {
  static Summary of(
      Kinds kinds,
      int jobs,
      int newJobs,
      PipelineStatus before,
      PipelineStatus after,
      Status status,
      boolean complete,
      long millis) {
    long verified = after.verified() - before.verified();
    long rejected = after.rejected() - before.rejected();
    Map<String, Long> reasons = new TreeMap<>(after.rejectedByReason());
    reasons.replaceAll(
        (reason, count) -> count - before.rejectedByReason().getOrDefault(reason, 0L));
    reasons.values().removeIf(count -> count == 0);
    Map<String, Object> blocks = new LinkedHashMap<>();
    for (BlockKind<?> kind : kinds.ofBlocks()) {
      blocks.put(kind.bound(), status.bound(kind).toString());
      blocks.put(kind.participle(), numbers(kind, after) - numbers(kind, before));
    }
    status.unresolved().ifPresent(n -> blocks.put(Status.UNRESOLVED, n.toString()));
    return new Summary(
        jobs,
        newJobs,
        verified + rejected,
        verified,
        rejected,
        reasons,
        status.indexed(),
        complete,
        status.completeStairs(),
        status.frontier(),
        millis,
        Math.multiplyExact(verified + rejected, 1000) / Math.max(millis, 1),
        blocks);
  }

  public Optional<BigInteger> unresolved() {
    return Optional.ofNullable(blocks.get(Status.UNRESOLVED))
        .map(n -> new BigInteger(n.toString()));
  }

  private static long numbers(BlockKind<?> kind, PipelineStatus pipeline) {
    return pipeline.of(kind).map(PipelineStatus.Blocks::numbers).orElse(0L);
  }
}
