package org.collatzstairs.cli.services;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.math.BigInteger;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.collatzstairs.cli.clients.CostText;
import org.collatzstairs.cli.options.ClusterOptions;
import org.collatzstairs.cli.options.Flags;
import org.collatzstairs.cli.options.RequestOptions;
import org.collatzstairs.cli.options.TopicOptions;
import org.collatzstairs.cli.output.Terminal;
import org.collatzstairs.cli.process.Logs;
import org.collatzstairs.cli.process.Shutdown;
import org.collatzstairs.control.JobRequest;
import org.collatzstairs.core.Scope;
import org.collatzstairs.core.Selection;
import org.collatzstairs.embedded.Addresses;
import org.collatzstairs.embedded.DataFolder;
import org.collatzstairs.embedded.EmbeddedBroker;
import org.collatzstairs.embedded.PipelineRun;
import org.collatzstairs.embedded.Summary;
import org.collatzstairs.indexer.IndexerNode;
import org.collatzstairs.indexer.shard.ShardLayout;
import org.collatzstairs.indexer.store.Index;
import org.collatzstairs.indexer.store.ShardId;
import org.collatzstairs.kinds.BlockKind;
import org.collatzstairs.kinds.Kinds;
import org.collatzstairs.schemas.text.JsonRecord;
import org.collatzstairs.transport.Topic;
import org.collatzstairs.transport.client.ClusterAdmin;
import org.collatzstairs.transport.client.ServiceGroup;
import org.collatzstairs.transport.client.TopicProvisioner;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "run",
    sortOptions = false,
    description = "Run the whole pipeline in one process until a selection is indexed.",
    footer = {
      "",
      "The default selection is --stair 0..50 --range 1..10000, or with --rebuild none. Unless --bootstrap-server is given, it starts an embedded broker.",
      "Examples:",
      "  stairs run --stair 0..60 --serve",
      "  stairs run --survey 1..1e9",
      "  stairs run --cover 1..1e12",
      "  stairs run --k 2..5 --j 1..14 --strategy paper"
    })
public final class RunCommand implements Callable<Integer> {
  private static final Selection DEFAULT =
      new Selection(
          List.of(new Selection.Interval(0, 50)),
          List.of(),
          List.of(new Scope.Range(BigInteger.ONE, BigInteger.valueOf(10_000))));

  @Mixin RequestOptions options;

  @Option(
      names = "--verifiers",
      paramLabel = "N",
      description = "How many verifiers (default: half the cores, from 2 to 12).")
  int verifiers = Math.max(2, Math.min(Runtime.getRuntime().availableProcessors() / 2, 12));

  @Option(names = "--serve", description = "Stay up afterwards, with the broker and the dashboard.")
  boolean serve;

  @Option(names = "--json", description = "Print the summary as one JSON object.")
  boolean json;

  @Mixin IndexerOptions indexing;

  @Option(
      names = "--kafka-port",
      paramLabel = "PORT",
      description =
          "For the embedded broker (default: 9092; without --serve, any if that is busy).")
  @Nullable Integer kafkaPort;

  @Mixin ClusterOptions cluster;
  @Mixin TopicOptions topics;

  @Override
  public Integer call() throws IOException {
    JobRequest request = options.request(() -> indexing.rebuild ? Selection.NONE : DEFAULT);
    if (options.dryRun) {
      System.out.println(json ? CostText.dryRunJson(request) : CostText.dryRun(request));
      return 0;
    }
    Flags.within("--verifiers", verifiers, 1, 64);
    InetSocketAddress wanted =
        indexing.bind.with("--kafka-port", kafkaPort == null ? 9092 : kafkaPort);
    TopicProvisioner external = topics.on(cluster.cluster());
    Logs.toStderr(true, cluster.verbose);
    if (cluster.isGiven()) {
      // A broker that does not answer is reported before any folder is made.
      ClusterAdmin.with(external.cluster(), admin -> admin.describe(Topic.VERIFIED));
      indexing.requireTopicIfRebuilding(external.cluster());
    } else {
      EmbeddedBroker.requireSupportedSystem();
    }
    Shutdown.listen();
    try (DataFolder folder = DataFolder.open(indexing.dataDir)) {
      if (cluster.isGiven()) {
        return run(request, folder, external, () -> null);
      }
      Path data = folder.claimKafka();
      indexing.requireTopicIfRebuilding(external.cluster(), data);
      InetSocketAddress address = EmbeddedBroker.reserve(wanted, !serve && kafkaPort == null);
      return run(
          request,
          folder,
          topics.on(cluster.at(Addresses.reachable(address, address.getPort()))),
          () -> BrokerCommand.start(folder, data, address));
    }
  }

  private PipelineRun.Plan plan(JobRequest request) {
    PipelineRun.Mode usual = indexing.rebuild ? PipelineRun.Mode.REBUILD : PipelineRun.Mode.FILL;
    return new PipelineRun.Plan(
        request,
        options.force ? PipelineRun.Mode.REPEAT : usual,
        verifiers,
        !cluster.isGiven(),
        serve);
  }

  @FunctionalInterface
  private interface BrokerStart {
    @Nullable EmbeddedBroker start() throws IOException;
  }

  private int run(
      JobRequest request, DataFolder folder, TopicProvisioner target, BrokerStart embedded)
      throws IOException {
    PrometheusMeterRegistry metrics = serve ? Metrics.registry() : null;
    MeterRegistry registry = metrics == null ? new SimpleMeterRegistry() : metrics;
    try (Index index = folder.claimIndex(ShardId.WHOLE, indexing.rebuild)) {
      IndexerNode node = new IndexerNode(target, index, ShardLayout.SINGLE, registry);
      try (IndexerServer server =
              metrics == null ? null : new IndexerServer(indexing, node, metrics);
          EmbeddedBroker kafka = embedded.start();
          ServiceGroup group = new ServiceGroup(folder::requireRoom)) {
        if (server != null) {
          System.err.println(
              "Dashboard at "
                  + server.url()
                  + ", broker at "
                  + target.cluster().bootstrapServer()
                  + ". Ctrl-C stops both.");
        }
        Summary summary;
        RunReport report = new RunReport(request);
        try (report) {
          summary =
              ClusterAdmin.with(
                  target.cluster(),
                  new PipelineRun(target, node, registry, group, plan(request), report)::complete);
        }
        print(summary, report, server == null ? nextCommand(request) : "open " + server.url());
        if (serve) {
          Shutdown.awaitRequest(group::check);
        }
        return summary.complete() ? 0 : 1;
      }
    }
  }

  private String nextCommand(JobRequest request) {
    String folder = indexing.dataDir.toString();
    return request.byKind().keySet().stream()
        .filter(BlockKind.class::isInstance)
        .findFirst()
        .map(
            kind ->
                kind.equals(Kinds.COVER)
                    ? Terminal.command("records", "--by", "peak", "--data-dir", folder)
                    : Terminal.command(kind.name(), "--data-dir", folder))
        .orElseGet(() -> Terminal.command("lookup", "27", "--explain", "--data-dir", folder));
  }

  private void print(Summary summary, RunReport report, String next) {
    System.out.print(
        json ? new String(JsonRecord.write(summary), UTF_8) + "\n" : report.text(summary, next));
    if (!summary.complete()) {
      System.err.println(
          Shutdown.isRequested()
              ? "stairs: stopped before the end; the same command goes on from here"
              : "stairs: "
                  + report
                      .cancellation()
                      .or(() -> summary.unresolved().map(BlockKind::unresolved))
                      .orElse(
                          "all work is done, yet not every job is complete; with --serve, 'stairs repair' queues what is missing"));
    }
    if (indexing.rebuild && !Shutdown.isRequested()) {
      System.err.println("stairs: the index is rebuilt from the verified topic");
    }
  }
}
