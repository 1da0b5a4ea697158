package org.collatzstairs.system.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.collatzstairs.system.compatibility.Distribution;
import org.collatzstairs.system.rig.Program;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Pipelines at work under every kind of fault, checked from the outside. docs/testing.md has the
 * properties that make a long run.
 */
@Tag("faults")
class FaultsIT {
  private static final int COUNT = Integer.getInteger("faults.count", 0);
  private static final long SEED = Long.getLong("faults.seed", 1);
  private static final boolean RESUME = Boolean.getBoolean("faults.resume");
  private static final String ONLY = System.getProperty("faults.only", "");

  /** A round keeps about one core busy. */
  private static final int PARALLEL = Integer.getInteger("faults.parallel", 2);

  private static final int LONGEST_ROUND = 125;
  private static final Path FOLDER = Path.of("target", "faults").toAbsolutePath();

  @Test
  void nothingIsLostDoubledOrWrong() throws IOException, InterruptedException {
    List<Round> rounds = plan().stream().filter(round -> round.toString().contains(ONLY)).toList();
    assertThat(rounds).as("the rounds with '%s' in their name", ONLY).isNotEmpty();
    long start = System.nanoTime();
    SandboxArchive.create();
    ExecutorService threads = Executors.newFixedThreadPool(PARALLEL);
    List<Future<List<Fault>>> outcomes =
        threads.invokeAll(
            rounds.stream().<Callable<List<Fault>>>map(round -> () -> play(round)).toList());
    threads.shutdown();

    Map<Fault, Integer> counts = new EnumMap<>(Fault.class);
    List<String> failures = new ArrayList<>();
    for (Future<List<Fault>> outcome : outcomes) {
      try {
        outcome.get().forEach(fault -> counts.merge(fault, 1, Integer::sum));
      } catch (ExecutionException e) {
        failures.add(e.getCause().toString());
      }
    }
    counts.forEach((fault, count) -> System.out.printf("%6d %s%n", count, fault));
    System.out.printf(
        "%6d faults in the %d of %d rounds that passed, with seed %d, in %d s%n",
        counts.values().stream().mapToInt(count -> count).sum(),
        rounds.size() - failures.size(),
        rounds.size(),
        SEED,
        Duration.ofNanos(System.nanoTime() - start).toSeconds());
    assertThat(failures).isEmpty();
    rounds.forEach(round -> assertThat(counts.keySet()).containsAll(round.kinds()));
    if (ONLY.isEmpty()) {
      assertThat(counts).containsOnlyKeys(Fault.values());
    }
  }

  /** Two rounds that have every kind between them, or for a long run every shape in turn. */
  private static List<Round> plan() {
    if (COUNT == 0) {
      return List.of(
          new Round(3, 1, Round.Work.SURVEYS, false, 0, SEED),
          new Round(1, 3, Round.Work.TERMS, false, 0, SEED));
    }
    Distribution.release("0.2.0");
    List<Round.Work> works = List.of(Round.Work.values());
    int shapes = 2 * works.size();
    int count = shapes * ceilDiv(COUNT, shapes * LONGEST_ROUND);
    Random seeds = new Random(SEED);
    List<Round> rounds = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      // Each work on one broker and on three. Shards and upgrades take turns, from where the seed
      // says.
      Round.Work work = works.get(i / 2 % works.size());
      long turn = SEED + i / shapes;
      rounds.add(
          new Round(
              i % 2 == 0 ? 3 : 1,
              (turn + i + i / 2) % 2 == 0 ? 3 : 1,
              work,
              work != Round.Work.SEARCHES && (turn / 2 + i) % 2 == 0,
              ceilDiv(COUNT, count),
              seeds.nextInt(1_000_000)));
    }
    return rounds;
  }

  /** Each attempt has a folder of its own, so that a rerun leaves the logs of a failure alone. */
  private static List<Fault> play(Round round) throws IOException {
    Path attempts = Files.createDirectories(FOLDER.resolve(round.toString()));
    List<Path> earlier;
    try (Stream<Path> folders = Files.list(attempts)) {
      earlier = folders.toList();
    }
    Path folder = attempts.resolve("attempt" + earlier.size());
    if (RESUME && Files.exists(folder.resolve(Round.PASSED))) {
      System.out.printf("%s passed before, at attempt %d%n", round, earlier.size());
    } else {
      folder = Files.createDirectory(attempts.resolve("attempt" + (earlier.size() + 1)));
      Program.Result end = round.start(folder).finish(Duration.ofHours(1));
      List<String> timeline = end.lines();
      System.out.printf(
          "%s: %s%n", round, timeline.isEmpty() ? "" : timeline.get(timeline.size() - 1));
      if (end.exit() != 0) {
        throw new AssertionError(
            "exit code %d; the logs and disks are in %s%n%s%n%s"
                .formatted(
                    end.exit(),
                    folder,
                    String.join(
                        "\n", timeline.subList(Math.max(0, timeline.size() - 8), timeline.size())),
                    end.err()));
      }
    }
    return Files.readAllLines(folder.resolve(Round.PASSED)).stream().map(Fault::valueOf).toList();
  }

  private static int ceilDiv(int dividend, int divisor) {
    return (dividend + divisor - 1) / divisor;
  }
}
