package org.collatzstairs.indexer.status;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonAnySetter;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.collatzstairs.core.Selection;
import org.collatzstairs.kinds.BlockKind;
import org.collatzstairs.kinds.Kinds;
import org.jspecify.annotations.Nullable;

/**
 * What {@code status --json} prints. These names are public.
 *
 * @param source the cluster and topic that the index is made from, in words
 * @param indexed how many numbers the index holds
 * @param frontier the smallest natural number that it does not hold
 * @param completeStairs the stairs of which it holds every term
 * @param jobCount how many jobs were ever submitted
 * @param jobsComplete how many of them are complete
 * @param jobs up to 1,000 of them, those that are queued or running first, in their order
 * @param skipped records of the pipeline's topics that could not be used
 * @param forged those among them that claimed to be verified
 * @param pipeline the stages; null where no broker was reached
 * @param warnings what needs attention, in words
 * @param shards the parts of the index; one if it is not sharded
 * @param partial whether a shard is down, which makes the counts and the frontier lower bounds
 * @param stall what holds the work up; null while nothing does
 * @param jobsCancelled how many jobs are cancelled, and not complete
 * @param rates for each kind of job that is being worked on, the terms or numbers a second; 0 while
 *     unknown
 * @param secondsLeft until all jobs are done; null while unknown
 * @param disk null from an indexer of an earlier release
 * @param bounds further keys, such as {@code surveyedTo}: for each kind of blocks, the number up to
 *     which all are done
 */
public record Status(
    String source,
    long indexed,
    String frontier,
    List<Selection.Interval> completeStairs,
    int jobCount,
    int jobsComplete,
    List<JobStatus> jobs,
    long skipped,
    long forged,
    @Nullable PipelineStatus pipeline,
    List<String> warnings,
    List<ShardStatus> shards,
    boolean partial,
    @Nullable Stall stall,
    int jobsCancelled,
    Map<String, Long> rates,
    @Nullable Long secondsLeft,
    @Nullable Disk disk,
    @JsonAnyGetter @JsonAnySetter Map<String, Object> bounds) {

  /**
   * The key among the bounds of the least number whose orbit passes the limits, if there is one.
   */
  public static final String UNRESOLVED = "unresolved";

  /** An indexer of the first release tells of neither bounds nor shards. */
  public Status {
    bounds = new LinkedHashMap<>(Objects.requireNonNullElse(bounds, Map.of()));
    for (BlockKind<?> kind : Kinds.ALL.ofBlocks()) {
      bounds.putIfAbsent(kind.bound(), "0");
    }
    rates = Objects.requireNonNullElse(rates, Map.of());
    shards = Objects.requireNonNullElse(shards, List.of());
  }

  /** How many jobs are queued or running. */
  public int openJobs() {
    return jobCount - jobsComplete - jobsCancelled;
  }

  public Optional<BigInteger> unresolved() {
    return Optional.ofNullable(bounds.get(UNRESOLVED)).map(n -> new BigInteger(n.toString()));
  }

  public BigInteger bound(BlockKind<?> kind) {
    return new BigInteger(String.valueOf(bounds.get(kind.bound())));
  }

  /**
   * The disk in use.
   *
   * @param topics the bytes of the pipeline's topics with all replicas; null where the broker does
   *     not tell
   * @param index those of this indexer's part of the index
   */
  public record Disk(@Nullable Long topics, long index) {}

  /**
   * One shard.
   *
   * @param shard from 0
   * @param url its address; null if the index is not sharded
   * @param up whether it answers
   * @param indexed how many numbers it holds; null while it is down
   * @param trouble why it is down, if it is
   */
  public record ShardStatus(
      int shard,
      @Nullable String url,
      boolean up,
      @Nullable Long indexed,
      @Nullable String trouble) {}
}
