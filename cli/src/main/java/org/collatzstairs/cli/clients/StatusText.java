package org.collatzstairs.cli.clients;

import java.math.BigInteger;
import org.collatzstairs.cli.output.Words;
import org.collatzstairs.indexer.Pipeline;
import org.collatzstairs.indexer.Status;
import org.collatzstairs.transport.stage.StageView;

/** The status for people. */
final class StatusText {
  private static final int OPEN_JOBS_SHOWN = 10;

  private StatusText() {}

  static String of(Status status) {
    StringBuilder text = new StringBuilder();
    text.append(Words.line("indexed", Words.count(status.indexed())));
    text.append(Words.line("complete stairs", Words.intervals(status.completeStairs())));
    text.append(Words.line("frontier", status.frontier()));
    text.append(
        Words.line(
            "jobs",
            Words.count(status.jobsComplete())
                + " of "
                + Words.count(status.jobCount())
                + " complete"));
    status.jobs().stream()
        .filter(job -> !job.complete())
        .limit(OPEN_JOBS_SHOWN)
        .forEach(job -> text.append(job(job)));
    Pipeline pipeline = status.pipeline();
    if (pipeline != null) {
      text.append(Words.line("verified", Words.count(pipeline.verified())));
      text.append(
          Words.line("rejected", Words.reasons(pipeline.rejected(), pipeline.rejectedByReason())));
      group("producers", pipeline.producers(), text);
      group("verifiers", pipeline.verifiers(), text);
      text.append(
          Words.line("indexer", "backlog " + Words.count(pipeline.indexerBacklog(), "record")));
    }
    if (status.skipped() > 0) {
      text.append(
          Words.line(
              "skipped", Words.count(status.skipped(), "bad record") + "; the logs name them"));
    }
    status.warnings().forEach(warning -> text.append(Words.line("note", warning)));
    return text.toString();
  }

  private static String job(Status.JobStatus job) {
    BigInteger size = job.size();
    return "  "
        + job.id()
        + "  "
        + Words.count(job.indexed())
        + " of "
        + (size == null ? "?" : Words.count(size))
        + "\n";
  }

  private static void group(String name, Pipeline.Group group, StringBuilder text) {
    text.append(
        Words.line(
            name,
            group.members().size()
                + " running, backlog "
                + Words.count(group.backlog(), "record")));
    for (StageView.Member member : group.members()) {
      text.append(
          "  %s at %s  partitions %s  backlog %s\n"
              .formatted(
                  member.id(), member.host(), member.partitions(), Words.count(member.backlog())));
    }
  }
}
