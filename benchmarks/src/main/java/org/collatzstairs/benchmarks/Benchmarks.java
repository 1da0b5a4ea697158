package org.collatzstairs.benchmarks;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.collatzstairs.cli.process.Logs;

/** The entry point of {@code benchmarks/run [PART...] [PEER=COMMAND...]}. */
public final class Benchmarks {
  private interface Part {
    void report(Peers peers) throws Exception;

    default List<String> peers() {
      return List.of();
    }
  }

  private interface OnBroker {
    void report(Bench bench) throws Exception;
  }

  private record Comparisons(List<Comparison> all) implements Part {
    @Override
    public void report(Peers peers) throws Exception {
      for (Comparison comparison : all) {
        comparison.report(peers);
      }
    }

    @Override
    public List<String> peers() {
      return all.stream()
          .flatMap(comparison -> comparison.programs().stream())
          .flatMap(program -> program.peer.stream())
          .toList();
    }
  }

  private Benchmarks() {}

  private static Map<String, Part> parts() {
    Map<String, Part> parts = new LinkedHashMap<>();
    parts.put("throughput", onBroker(Throughput::compare));
    parts.put("long", onBroker(Throughput::overLongJob));
    parts.put("services", onBroker(Services::report));
    parts.put("spread", onBroker(WorkSpread::report));
    parts.put("syncing", onBroker(Throughput::withAndWithoutSyncing));
    parts.put("partitions", onBroker(Throughput::overPartitions));
    parts.put("shards", onBroker(ShardShares::report));
    parts.put("pipeline-surveys", onBroker(PipelineSurveys::report));
    parts.put("surveys", new Comparisons(OfflineSurveys.comparisons()));
    parts.put("records", new Comparisons(RecordSearches.comparisons()));
    parts.put("pipeline-searches", new Comparisons(RecordSearches.throughThePipeline()));
    parts.put("count", new Comparisons(OfflineCounts.comparisons()));
    parts.put("list", new Comparisons(OfflineTerms.lists()));
    parts.put("lookup", new Comparisons(OfflineTerms.lookups()));
    parts.put("micro", peers -> Micro.report());
    return parts;
  }

  public static void main(String[] args) throws Exception {
    Map<String, Part> parts = parts();
    List<String> names = new ArrayList<>();
    Map<String, String> commands = new LinkedHashMap<>();
    for (String argument : args) {
      String[] sides = argument.split("=", 2);
      if (sides.length == 1) {
        names.add(argument);
      } else if (sides[1].isBlank() || commands.put(sides[0], sides[1]) != null) {
        refuse("a peer needs exactly one command, got " + argument);
      }
    }
    if (names.isEmpty()) {
      names.addAll(parts.keySet());
    }
    if (!parts.keySet().containsAll(names)) {
      refuse("the benchmarks are " + parts.keySet() + ", got " + names);
    }
    Set<String> known = new TreeSet<>();
    names.forEach(name -> known.addAll(requireNonNull(parts.get(name)).peers()));
    if (!known.containsAll(commands.keySet())) {
      refuse("the peers of " + names + " are " + known + ", got " + commands.keySet());
    }

    Logs.toStderr(true, false);
    System.out.printf(
        "Java %s on %s cores%n", Runtime.version(), Runtime.getRuntime().availableProcessors());
    Peers peers = new Peers(commands, Path.of(System.getProperty("caller.dir", "")));
    for (String name : names) {
      System.out.printf("%n== %s%n", name);
      requireNonNull(parts.get(name)).report(peers);
    }
  }

  private static Part onBroker(OnBroker part) {
    return peers -> {
      try (Bench bench = new Bench()) {
        part.report(bench);
      }
    };
  }

  @SuppressWarnings("SystemExitOutsideMain") // Only main calls it.
  private static void refuse(String reason) {
    System.err.println(reason);
    System.exit(2);
  }
}
