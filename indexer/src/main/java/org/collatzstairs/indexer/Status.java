package org.collatzstairs.indexer;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.collatzstairs.core.Selection;
import org.collatzstairs.indexer.store.Index;
import org.collatzstairs.indexer.store.State;
import org.collatzstairs.schemas.work.Job;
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
 * @param jobs up to 1,000 of them, those that are not complete first
 * @param skipped records of the units, jobs and verified topics that could not be used
 * @param forged those among them that claimed to be verified terms
 * @param pipeline the stages; null where no broker was reached
 * @param warnings what needs attention, in words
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
    @Nullable Pipeline pipeline,
    List<String> warnings) {
  private static final int JOBS_LISTED = 1000;

  /**
   * One job's progress.
   *
   * @param id its id
   * @param indexed how many of its terms are indexed
   * @param size how many it has; null where that cannot be counted quickly
   * @param complete whether the two are equal
   */
  public record JobStatus(String id, long indexed, @Nullable BigInteger size, boolean complete) {
    public static JobStatus of(Job job, Completeness completeness) {
      Progress progress = completeness.of(job);
      return new JobStatus(job.id(), progress.indexed(), progress.size(), progress.complete());
    }
  }

  public static Status of(
      Index index,
      Completeness completeness,
      Optional<Pipeline> pipeline,
      List<String> otherWarnings) {
    State state = index.state();
    List<JobStatus> jobs =
        index.jobs().stream()
            .map(job -> JobStatus.of(job, completeness))
            .sorted(
                Comparator.comparing(JobStatus::complete)
                    .thenComparing(job -> job.id().length())
                    .thenComparing(JobStatus::id))
            .toList();
    List<String> warnings = new ArrayList<>(otherWarnings);
    pipeline.ifPresent(stages -> warnings.addAll(stages.warnings()));
    if (state.forged() > 0) {
      warnings.add(
          "the verified topic holds forged terms, which the index leaves out; 'stairs audit' lists them");
    }
    return new Status(
        state.source(),
        state.indexed(),
        state.frontier(),
        completeness.completeStairs(),
        jobs.size(),
        (int) jobs.stream().filter(JobStatus::complete).count(),
        jobs.subList(0, Math.min(jobs.size(), JOBS_LISTED)),
        state.skipped() + pipeline.map(Pipeline::skippedUnits).orElse(0L),
        state.forged(),
        pipeline.orElse(null),
        warnings);
  }
}
