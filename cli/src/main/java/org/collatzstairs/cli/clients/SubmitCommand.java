package org.collatzstairs.cli.clients;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.Callable;
import org.collatzstairs.cli.options.ClusterOptions;
import org.collatzstairs.cli.options.OrderOptions;
import org.collatzstairs.cli.options.TopicOptions;
import org.collatzstairs.cli.output.HumanFormat;
import org.collatzstairs.cli.process.Logs;
import org.collatzstairs.embedded.JobWatch;
import org.collatzstairs.indexer.ingest.SourceLog;
import org.collatzstairs.indexer.query.IndexQuery;
import org.collatzstairs.indexer.query.RemoteIndex;
import org.collatzstairs.producer.Order;
import org.collatzstairs.producer.Submission;
import org.collatzstairs.transport.PipelineException;
import org.collatzstairs.transport.client.ClusterAdmin;
import org.collatzstairs.transport.client.TopicProvisioner;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "submit",
    sortOptions = false,
    description = "Queue the jobs of a selection. Those that were queued before are left alone.",
    footer = {
      "",
      "Examples:",
      "  stairs submit --stair 51..60 --wait",
      "  stairs submit --survey 1..1e10 --wait"
    })
public final class SubmitCommand implements Callable<Integer> {
  private record Queued(int jobs, SourceLog log) {}

  @Mixin OrderOptions options;

  @Option(names = "--wait", description = "Follow the jobs until they are complete.")
  boolean follow;

  @Option(
      names = "--url",
      paramLabel = "URL",
      description = "The indexer that --wait asks (default: " + RemoteIndex.DEFAULT_URL + ").")
  String url = RemoteIndex.DEFAULT_URL;

  @Mixin ClusterOptions cluster;
  @Mixin TopicOptions topics;

  @Override
  public Integer call() {
    Order order =
        options.order(
            options.hasSurveys() ? options.selection.selection() : options.selection.required());
    RemoteIndex indexer = new RemoteIndex(url);
    TopicProvisioner target = topics.on(cluster.cluster());
    Logs.toStderr(true, cluster.verbose);
    Queued queued =
        ClusterAdmin.with(
            target.cluster(),
            admin -> {
              Submission.prepare(admin, target, order);
              // Once the jobs are queued, the wait must not need the broker.
              SourceLog log = SourceLog.of(admin);
              return new Queued(Submission.submit(admin, order, options.force), log);
            });
    int jobs = order.jobs().size() + order.surveys().size();
    System.out.println(
        "queued "
            + HumanFormat.count(queued.jobs, "job")
            + (queued.jobs == jobs
                ? ""
                : "; " + HumanFormat.count(jobs - queued.jobs) + " had been queued before"));
    if (follow) {
      awaitComplete(indexer, order, queued.log);
      System.out.println(HumanFormat.count(jobs, "job") + " complete");
    }
    return 0;
  }

  private static void awaitComplete(IndexQuery indexer, Order order, SourceLog log) {
    try (JobProgress progress = new JobProgress(JobProgress.unitOf(order))) {
      JobWatch.Snapshot last =
          JobWatch.REMOTE
              .follow(indexer, order.ids())
              .doOnNext(
                  now -> {
                    log.requireReadBy(now.status().source());
                    progress.show(now.done(), now.total());
                    progress.explainStandstill(now);
                  })
              .blockLast();
      if (!requireNonNull(last).isComplete()) {
        throw new PipelineException(
            "the pipeline is idle and "
                + last.open().get(0)
                + " is not complete; queue what is missing with 'stairs repair'");
      }
    }
  }
}
