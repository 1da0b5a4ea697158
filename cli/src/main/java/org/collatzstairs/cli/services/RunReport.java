package org.collatzstairs.cli.services;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.collatzstairs.cli.clients.CostText;
import org.collatzstairs.cli.clients.JobProgress;
import org.collatzstairs.cli.output.HumanFormat;
import org.collatzstairs.cli.process.Shutdown;
import org.collatzstairs.control.JobRequest;
import org.collatzstairs.control.JobWatch;
import org.collatzstairs.control.Submission;
import org.collatzstairs.embedded.PipelineRun;
import org.collatzstairs.embedded.Summary;
import org.collatzstairs.kinds.BlockKind;
import org.collatzstairs.kinds.Kinds;
import org.collatzstairs.transport.client.HangingTransactions;

/** What {@code run} tells of its work: progress and repairs on stderr, and the summary in words. */
final class RunReport implements PipelineRun.Listener, AutoCloseable {
  private final JobRequest request;
  private final long candidates;
  private final JobProgress progress;
  private final Set<String> own;
  private boolean toldOfOthers;
  private Optional<String> cancellation = Optional.empty();

  RunReport(JobRequest request) {
    this.request = request;
    this.own = Set.copyOf(request.ids());
    this.candidates = request.cost().count().longValue();
    this.progress =
        new JobProgress(request.hasPaperJobs() ? "candidate" : JobProgress.unitOf(request));
  }

  /** A stall needs no line here, since the monitor logs it. */
  @Override
  public void progress(JobWatch.Snapshot jobs, long verdicts) {
    if (!toldOfOthers && !jobs.isIdle()) {
      long others =
          jobs.status().jobs().stream()
              .filter(job -> job.awaitsWork() && !own.contains(job.id()))
              .count();
      toldOfOthers = others > 0;
      if (toldOfOthers) {
        progress.say(
            "also going on with "
                + HumanFormat.count(others, "earlier job")
                + "; 'stairs jobs' lists them, and 'stairs cancel' stops them");
      }
    }
    cancellation =
        jobs.cancelled().isEmpty() ? Optional.empty() : Optional.of(JobProgress.cancelled(jobs));
    if (request.hasPaperJobs()) {
      progress.show(verdicts, candidates);
    } else {
      progress.show(jobs.done(), jobs.total());
    }
  }

  @Override
  public void aborted(HangingTransactions.Open transaction) {
    progress.say("aborted " + transaction + ", which Kafka had left open for good");
  }

  @Override
  public void queued(Submission.Receipt receipt) {
    CostText.of(receipt).forEach(progress::say);
  }

  @Override
  public void requeued(String missing) {
    progress.say("queued " + missing);
  }

  @Override
  public boolean wantsToStop() {
    return Shutdown.isRequested();
  }

  @Override
  public void close() {
    progress.close();
  }

  /** Why the run has ended, if one of its jobs was cancelled. */
  Optional<String> cancellation() {
    return cancellation;
  }

  /** It opens with what was asked for, and says nothing of terms if it has had to do with none. */
  String text(Summary run, String next) {
    String jobs =
        HumanFormat.count(run.jobs()) + " (" + HumanFormat.count(run.newJobs()) + " new), ";
    boolean hasBlocks = request.byKind().keySet().stream().anyMatch(BlockKind.class::isInstance);
    boolean hasTerms =
        !hasBlocks || request.byKind().containsKey(Kinds.TERMS) || run.candidates() > 0;
    String blocks =
        Kinds.ALL.ofBlocks().stream().map(kind -> blocks(kind, run)).collect(Collectors.joining());
    return HumanFormat.line("asked for", request.describe())
        + HumanFormat.line("jobs", jobs + (run.complete() ? "all complete" : "not all complete"))
        + (hasBlocks ? blocks : "")
        + (hasTerms ? terms(run) : "")
        + (hasBlocks ? "" : blocks)
        + HumanFormat.line("try next", next);
  }

  private static String terms(Summary run) {
    return HumanFormat.line("candidates", withRate(run.candidates(), run.millis()))
        + HumanFormat.line("verified", HumanFormat.count(run.verified()))
        + HumanFormat.line("rejected", HumanFormat.reasons(run.rejected(), run.rejectedByReason()))
        + HumanFormat.line("indexed", HumanFormat.count(run.indexed()))
        + HumanFormat.line("complete stairs", HumanFormat.intervals(run.completeStairs()))
        + HumanFormat.line("frontier", run.frontier() + " (the smallest number not in the index)");
  }

  private static String blocks(BlockKind<?> kind, Summary run) {
    long numbers = (Long) requireNonNull(run.blocks().get(kind.participle()));
    BigInteger bound = new BigInteger(String.valueOf(run.blocks().get(kind.bound())));
    String done =
        kind.unit().equals("number") ? kind.participle() : kind.unit() + "s " + kind.participle();
    return (numbers == 0 ? "" : HumanFormat.line(done, withRate(numbers, run.millis())))
        + (bound.signum() == 0
            ? ""
            : HumanFormat.line(kind.participle() + " to", HumanFormat.count(bound)));
  }

  private static String withRate(long count, long millis) {
    return count == 0
        ? "0"
        : "%s in %s, %s a second"
            .formatted(
                HumanFormat.count(count),
                HumanFormat.time(millis),
                HumanFormat.count(HumanFormat.scaled(count, 1000, Math.max(millis, 1))));
  }
}
