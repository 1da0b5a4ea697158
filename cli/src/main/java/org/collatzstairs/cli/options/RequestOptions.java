package org.collatzstairs.cli.options;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.collatzstairs.control.JobRequest;
import org.collatzstairs.core.Selection;
import org.collatzstairs.core.Strategy;
import org.collatzstairs.kinds.Cost;
import org.collatzstairs.kinds.Kinds;
import org.collatzstairs.kinds.SearchKind;
import org.collatzstairs.schemas.work.Job;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A selection with all else that is needed to queue it. */
public final class RequestOptions {
  @Mixin public JobOptions named;

  @Option(
      names = "--strategy",
      paramLabel = "NAME",
      description = "pruned (default) makes only terms; paper makes a candidate for every code.")
  public Strategy strategy = Strategy.PRUNED;

  @Option(
      names = "--force",
      description = "Repeat jobs that were queued before. Their terms are published again.")
  public boolean force;

  @Option(
      names = "--dry-run",
      description = "Say how many jobs, how much work and how much disk, and queue nothing.")
  public boolean dryRun;

  @Option(
      names = "--max-candidates",
      paramLabel = "N",
      description = "Refuse a larger selection (default: 1e9).")
  String maxCandidates = "1e9";

  @Option(
      names = "--max-survey",
      paramLabel = "N",
      description = "Refuse a survey that is more work than N numbers below 2^40 (default: 1e13).")
  String maxSurvey = "1e13";

  @Option(
      names = "--max-hours",
      paramLabel = "N",
      description =
          "Refuse a search or count that is more work than N hours of one core (default: 24).")
  String maxHours = "24";

  /** The jobs that the flags ask for, or else those of {@code otherwise}. */
  public JobRequest request(Supplier<Selection> otherwise) {

    List<Job> jobs =
        new ArrayList<>(
            Kinds.TERMS.jobs(
                named.isEmpty() ? otherwise.get() : named.selection.selection(),
                strategy,
                Flags.natural("--max-candidates", maxCandidates, Long.MAX_VALUE)));
    jobs.addAll(
        Kinds.SURVEYS.jobs(
            named.ranges(Kinds.SURVEYS), Flags.natural("--max-survey", maxSurvey, Long.MAX_VALUE)));
    for (SearchKind kind : List.of(Kinds.COVER, Kinds.RECORDS)) {
      jobs.addAll(withinHours(kind.jobs(named.ranges(kind))));
    }
    jobs.addAll(withinHours(named.counts()));
    return new JobRequest(Kinds.ALL, jobs);
  }

  private List<Job> withinHours(List<Job> search) {
    long limit = Flags.natural("--max-hours", maxHours, Long.MAX_VALUE);
    JobRequest request = new JobRequest(Kinds.ALL, search);
    BigInteger hours =
        request
            .cost()
            .coreMillis()
            .add(BigInteger.valueOf(3_599_999))
            .divide(BigInteger.valueOf(3_600_000));
    if (hours.compareTo(BigInteger.valueOf(limit)) > 0) {
      throw new IllegalArgumentException(
          "%s would take about %s of one core, and --max-hours is %s; ask for less, or allow it with --max-hours %s"
              .formatted(request.describe(), Cost.brief(hours, "hour"), limit, hours));
    }
    return search;
  }
}
