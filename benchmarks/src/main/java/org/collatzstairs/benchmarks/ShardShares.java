package org.collatzstairs.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.collatzstairs.transport.Batch;
import org.collatzstairs.transport.Cluster;
import org.collatzstairs.transport.Topic;
import org.collatzstairs.transport.TopicReader;
import org.collatzstairs.transport.client.ClusterAdmin;

/**
 * The busiest shard's CPU time and disk against a single indexer's, each service in a process of
 * its own.
 */
final class ShardShares {
  private record Cost(long cpuMillis, long bytes) {}

  private ShardShares() {}

  static void report(Bench bench) throws IOException {
    Cost single = busiest(bench, 1);
    System.out.printf("1 indexer: %,d ms of CPU, %,d bytes%n", single.cpuMillis, single.bytes);
    for (int shards : new int[] {2, 3, 4}) {
      Cost cost = busiest(bench, shards);
      System.out.printf(
          "%d shards: the busiest has %s / %1$d of its CPU, and %s / %1$d of its disk%n",
          shards,
          Bench.ratio(shards * cost.cpuMillis, single.cpuMillis),
          Bench.ratio(shards * cost.bytes, single.bytes));
    }
  }

  private static Cost busiest(Bench bench, int shards) throws IOException {
    Cluster cluster = bench.topics(12).cluster();
    String where = Bench.flags(cluster);
    List<Integer> ports = new ArrayList<>();
    for (int shard = 0; shard < shards; shard++) {
      ports.add(Bench.freePort());
    }
    String urls = ports.stream().map(port -> "localhost:" + port).collect(Collectors.joining(","));
    List<String> names =
        IntStream.range(0, shards).mapToObj(shard -> "shard-" + shard + "-of-" + shards).toList();
    bench.start("producer", "producer" + where);
    bench.start("verifier", "verifier" + where);
    for (int shard = 0; shard < shards; shard++) {
      bench.start(
          names.get(shard),
          "indexer --shard %s --shard-urls %s --http-port %s --data-dir %s%s"
              .formatted(shard, urls, ports.get(shard), names.get(shard), where));
    }
    String await = "submit --wait --url localhost:" + ports.get(0) + where;
    // On a shorter job, the JIT compiler takes a large part of a shard's CPU time.
    bench.run(await + " --stair 0..68");
    Map<String, Long> before = bench.cpuMillis();
    bench.run("submit --stair 69..73" + where);
    // A client that polls would add its own load to one shard.
    TopicReader.of(cluster, Topic.COMPLETED)
        .fromBeginning()
        .batches()
        .flatMapIterable(Batch::records)
        .map(record -> new String(record.key(), UTF_8))
        .distinct()
        .take(74)
        .blockLast();
    Map<String, Long> after = bench.cpuMillis();
    bench.stopServices();
    try (ClusterAdmin admin = new ClusterAdmin(cluster)) {
      Bench.deleteTopics(admin);
    }
    long cpuMillis = 0;
    long bytes = 0;
    for (String name : names) {
      cpuMillis = Math.max(cpuMillis, after.getOrDefault(name, 0L) - before.getOrDefault(name, 0L));
      bytes = Math.max(bytes, Bench.bytesIn(bench.folder.resolve(name), ".*"));
    }
    return new Cost(cpuMillis, bytes);
  }
}
