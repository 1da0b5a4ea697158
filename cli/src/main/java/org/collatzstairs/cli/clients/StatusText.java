package org.collatzstairs.cli.clients;

import java.math.BigInteger;
import java.util.HashSet;
import java.util.Set;
import org.collatzstairs.cli.output.HumanFormat;
import org.collatzstairs.indexer.status.JobStatus;
import org.collatzstairs.indexer.status.PipelineStatus;
import org.collatzstairs.indexer.status.Status;
import org.collatzstairs.kinds.BlockKind;
import org.collatzstairs.kinds.Cost;
import org.collatzstairs.kinds.Kinds;
import org.collatzstairs.transport.stage.Lane;
import org.collatzstairs.transport.stage.StageDescription;
import org.jspecify.annotations.Nullable;

/** The status for people. */
final class StatusText {
  private static final int OPEN_JOBS_SHOWN = 10;

  private StatusText() {}

  static String of(Status status) {
    StringBuilder text = new StringBuilder();
    String atLeast = status.partial() ? "at least " : "";
    text.append(HumanFormat.line("indexed", atLeast + HumanFormat.count(status.indexed())));
    text.append(
        HumanFormat.line("complete stairs", HumanFormat.intervals(status.completeStairs())));
    text.append(HumanFormat.line("frontier", atLeast + status.frontier()));
    for (BlockKind<?> kind : Kinds.ALL.ofBlocks()) {
      if (status.bound(kind).signum() > 0) {
        text.append(
            HumanFormat.line(kind.participle() + " to", HumanFormat.count(status.bound(kind))));
      }
    }
    status
        .unresolved()
        .ifPresent(n -> text.append(HumanFormat.line("note", BlockKind.unresolved(n))));
    text.append(
        HumanFormat.line(
            "jobs",
            HumanFormat.count(status.jobsComplete())
                + " of "
                + HumanFormat.count(status.jobCount())
                + " complete"
                + (status.jobsCancelled() == 0
                    ? ""
                    : ", " + HumanFormat.count(status.jobsCancelled()) + " cancelled")));
    status.jobs().stream()
        .filter(JobStatus::awaitsWork)
        .limit(OPEN_JOBS_SHOWN)
        .forEach(job -> text.append(job(job)));
    if (status.openJobs() > OPEN_JOBS_SHOWN) {
      text.append(
          "  and "
              + HumanFormat.count(status.openJobs() - OPEN_JOBS_SHOWN)
              + " more; 'stairs jobs' lists them\n");
    }
    status
        .rates()
        .forEach(
            (kind, rate) ->
                text.append(
                    rate == 0
                        ? ""
                        : HumanFormat.line(kind + " rate", HumanFormat.count(rate) + " a second")));
    if (status.openJobs() > 0) {
      text.append(HumanFormat.line("time left", timeLeft(status.secondsLeft())));
    }
    Status.Disk disk = status.disk();
    if (disk != null) {
      text.append(
          HumanFormat.line(
              "disk",
              (disk.topics() == null
                      ? ""
                      : "topics " + Cost.disk(BigInteger.valueOf(disk.topics())) + ", ")
                  + "index "
                  + Cost.disk(BigInteger.valueOf(disk.index()))));
    }
    PipelineStatus pipeline = status.pipeline();
    if (pipeline != null) {
      text.append(HumanFormat.line("verified", HumanFormat.count(pipeline.verified())));
      text.append(
          HumanFormat.line(
              "rejected", HumanFormat.reasons(pipeline.rejected(), pipeline.rejectedByReason())));
      group("producers", pipeline.producers(), text);
      group("verifiers", pipeline.verifiers(), text);
      text.append(
          HumanFormat.line(
              "indexer", "backlog " + HumanFormat.count(pipeline.indexerBacklog(), "record")));
      PipelineStatus.Express express = pipeline.express();
      if (express != null && express.producers().backlog() + express.verifiers().backlog() > 0) {
        text.append(
            HumanFormat.line(
                "express lane",
                "backlog "
                    + HumanFormat.count(
                        express.producers().backlog() + express.verifiers().backlog(), "record")));
      }
      Set<Lane> shown = new HashSet<>();
      for (BlockKind<?> kind : Kinds.ALL.ofBlocks()) {
        Lane lane = kind.topics().lane();
        pipeline
            .of(kind)
            .ifPresent(
                blocks -> {
                  if (blocks.claimed() > 0 || Kinds.ALL.on(lane.parts()).size() == 1) {
                    text.append(blocks(kind.name(), blocks));
                  }
                  if (shown.add(lane)) {
                    String name = lane.prefix().replace('-', ' ');
                    group(name + "producers", blocks.producers(), text);
                    group(name + "verifiers", blocks.verifiers(), text);
                  }
                });
      }
    }
    for (Status.ShardStatus shard : status.shards()) {
      if (shard.url() != null) {
        Long indexed = shard.indexed();
        text.append(
            HumanFormat.line(
                "shard " + shard.shard(),
                shard.url()
                    + "  "
                    + (indexed == null ? "down" : HumanFormat.count(indexed) + " indexed")));
      }
    }
    if (status.skipped() > 0) {
      text.append(
          HumanFormat.line(
              "skipped",
              HumanFormat.count(status.skipped(), "bad record") + "; the logs name them"));
    }
    status.warnings().forEach(warning -> text.append(HumanFormat.line("note", warning)));
    return text.toString();
  }

  private static String job(JobStatus job) {
    BigInteger size = job.size();
    return "  "
        + job.id()
        + "  "
        + HumanFormat.count(job.indexed())
        + " of "
        + (size == null ? "?" : HumanFormat.count(size))
        + "  "
        + job.state()
        + (job.secondsLeft() == null ? "" : ", done in " + timeLeft(job.secondsLeft()))
        + "\n";
  }

  private static String timeLeft(@Nullable Long seconds) {
    return seconds == null
        ? "unknown"
        : "about " + HumanFormat.time(HumanFormat.scaled(seconds, 1000, 1)).replace(".0 s", " s");
  }

  private static String blocks(String kind, PipelineStatus.Blocks blocks) {
    return HumanFormat.line(
        kind + " blocks",
        "%s counted, %s verified, %s rejected"
            .formatted(
                HumanFormat.count(blocks.claimed()),
                HumanFormat.count(blocks.verified()),
                HumanFormat.count(blocks.rejected())));
  }

  private static void group(String name, PipelineStatus.Group group, StringBuilder text) {
    text.append(
        HumanFormat.line(
            name,
            group.members().size()
                + " running, backlog "
                + HumanFormat.count(group.backlog(), "record")));
    for (StageDescription.Member member : group.members()) {
      text.append(
          "  %s at %s  partitions %s  backlog %s\n"
              .formatted(
                  member.id(),
                  member.host(),
                  member.partitions(),
                  HumanFormat.count(member.backlog())));
    }
  }
}
