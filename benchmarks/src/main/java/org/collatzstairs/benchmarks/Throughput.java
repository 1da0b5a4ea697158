package org.collatzstairs.benchmarks;

import static java.util.Objects.requireNonNull;
import static org.collatzstairs.benchmarks.Bench.median;

import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.collatzstairs.core.Scope;
import org.collatzstairs.core.Selection;
import org.collatzstairs.core.Strategy;
import org.collatzstairs.transport.client.ClusterAdmin;

/** The product beside the bare copy, in turns, on one broker. */
final class Throughput {
  private static final int WARM_UPS = 3;
  private static final int ROUNDS = 3;
  private static final int PARTITIONS = 12;
  private static final int VERIFIERS = 2;

  private Throughput() {}

  static Selection stairs(int from, int to) {
    return new Selection(List.of(new Selection.Interval(from, to)), List.of(), List.of());
  }

  static void compare(Bench bench) throws Exception {
    BareCopy bare = new BareCopy(stairs(0, 58));
    Selection range = Selection.of(new Scope.Range(BigInteger.ONE, BigInteger.valueOf(10_000_000)));
    Map<String, Callable<Long>> runs = new LinkedHashMap<>();
    runs.put("bare copy of --stair 0..58", () -> bare.rate(bench.topics(PARTITIONS)));
    runs.put("--stair 0..58", () -> rate(bench, stairs(0, 58), Strategy.PRUNED));
    runs.put("--range 1..1e7", () -> rate(bench, range, Strategy.PRUNED));
    runs.put(
        "--k 2 --j 26 --strategy paper",
        () -> rate(bench, Selection.of(new Scope.Cell(2, 26)), Strategy.PAPER));

    for (int round = 0; round < WARM_UPS; round++) {
      bare.rate(bench.topics(PARTITIONS));
      rate(bench, stairs(0, 58), Strategy.PRUNED);
    }
    Map<String, List<Long>> rates = new LinkedHashMap<>();
    for (int round = 0; round < ROUNDS; round++) {
      for (Map.Entry<String, Callable<Long>> run : runs.entrySet()) {
        rates.computeIfAbsent(run.getKey(), name -> new ArrayList<>()).add(run.getValue().call());
      }
    }
    long base = median(rates.values().iterator().next());
    rates.forEach(
        (name, each) ->
            System.out.printf(
                "%-32s median %,9d/s  %s x the bare copy  %s%n",
                name, median(each), Bench.ratio(median(each), base), each));
  }

  /** Whether the rate holds as the index grows tenfold. */
  static void overLongJob(Bench bench) throws IOException {
    for (int round = 0; round < WARM_UPS; round++) {
      rate(bench, stairs(0, 58), Strategy.PRUNED);
    }
    List<Long> shortRates = new ArrayList<>();
    for (int round = 0; round < ROUNDS; round++) {
      shortRates.add(rate(bench, stairs(0, 58), Strategy.PRUNED));
    }
    Product product = new Product(bench, bench.topics(PARTITIONS), VERIFIERS);
    long rate;
    long logBytes;
    try (product) {
      rate = product.rate(stairs(0, 68), Strategy.PRUNED);
      logBytes = Bench.bytesIn(bench.folder, ".*\\.verified-\\d+.*\\.log");
    }
    System.out.printf(
        "--stair 0..68: %,d terms, %,d/s, %s x the median at 0..58 %s%n",
        product.indexed(), rate, Bench.ratio(rate, median(shortRates)), shortRates);
    System.out.printf(
        "bytes a term: index %s, verified topic %s%n",
        Bench.ratio(product.indexBytes(), product.indexed()),
        Bench.ratio(logBytes, product.indexed()));
  }

  private static long rate(Bench bench, Selection selection, Strategy strategy) throws IOException {
    try (Product product = new Product(bench, bench.topics(PARTITIONS), VERIFIERS)) {
      return product.rate(selection, strategy);
    }
  }

  /** What syncing every write costs: the broker's setting is switched between the runs. */
  static void withAndWithoutSyncing(Bench bench) throws IOException {
    Map<Long, List<Long>> rates = new TreeMap<>();
    try (ClusterAdmin admin = new ClusterAdmin(bench.topics(1).cluster())) {
      for (int round = 0; round < 2 * (ROUNDS + 1); round++) {
        long messages = round % 2 == 0 ? 1 : Long.MAX_VALUE;
        AlterConfigOp set =
            new AlterConfigOp(
                new ConfigEntry("log.flush.interval.messages", "" + messages),
                AlterConfigOp.OpType.SET);
        admin.answer(
            admin
                .client()
                .incrementalAlterConfigs(
                    Map.of(new ConfigResource(ConfigResource.Type.BROKER, ""), List.of(set)))
                .all());
        long rate = rate(bench, stairs(0, 58), Strategy.PRUNED);
        if (round >= 2) {
          rates.computeIfAbsent(messages, first -> new ArrayList<>()).add(rate);
        }
      }
    }
    List<Long> synced = requireNonNull(rates.get(1L));
    List<Long> unsynced = requireNonNull(rates.get(Long.MAX_VALUE));
    System.out.printf(
        "syncing every write: %s x the rate without %s %s%n",
        Bench.ratio(median(synced), median(unsynced)), synced, unsynced);
  }

  /** How the time of one job grows with the partitions. */
  static void overPartitions(Bench bench) throws IOException {
    rate(bench, stairs(0, 56), Strategy.PRUNED);
    long base = 0;
    for (int partitions : new int[] {120, 200, 500, 1000}) {
      try (Product product = new Product(bench, bench.topics(partitions), VERIFIERS)) {
        long rate = product.rate(stairs(0, 56), Strategy.PRUNED);
        base = base == 0 ? rate : base;
        System.out.printf(
            "%,5d partitions: %,9d/s, %s x the time of 120%n",
            partitions, rate, Bench.ratio(base, rate));
      }
    }
  }
}
