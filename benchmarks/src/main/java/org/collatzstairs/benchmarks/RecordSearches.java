package org.collatzstairs.benchmarks;

import static org.collatzstairs.benchmarks.Program.peer;
import static org.collatzstairs.benchmarks.Program.stairs;

import java.util.List;

/**
 * The searches for path and glide records from 1, on all cores and on one.
 *
 * <p>Given N, the peer {@code sieve} prints the records below 2^N as "path n peak" and "glide n
 * steps". {@code RECORDS_BITS} sets N, which is 42 by default.
 *
 * <p>Two more peers only show that numbers fall, each on a task of its own near 2^42. {@code
 * xbarin02} is that project's worker. {@code hellpig} is its partially sieveless program with
 * repeated k steps, built with k = 32, TASK_SIZE0 = 42 and TASK_SIZE = 23.
 */
final class RecordSearches {
  private static final int BITS =
      Integer.parseInt(System.getenv().getOrDefault("RECORDS_BITS", "42"));

  private RecordSearches() {}

  static List<Comparison> comparisons() {
    int cores = Runtime.getRuntime().availableProcessors();
    return List.of(
        Comparison.of(
            1,
            peer("sieve", "" + BITS)
                .numbers(1L << BITS)
                .answers("peak records", "path (\\d+) .*")
                .answers("glide records", "glide (\\d+) .*"),
            peer("xbarin02", "-t 35 128").numbers(1L << 35),
            peer("hellpig", "1 100").numbers(9L << 33),
            ours("peak", cores),
            ours("glide", cores),
            ours("peak", 1),
            ours("glide", 1)));
  }

  /**
   * Each search through the pipeline beside its offline command, and both at ten times the size.
   */
  static List<Comparison> throughThePipeline() {
    return List.of(
        beside("peak", "cover", 500_000_000_000L),
        beside("peak", "cover", 5_000_000_000_000L),
        beside("steps", "records", 30_000_000_000L),
        beside("steps", "records", 300_000_000_000L));
  }

  private static Comparison beside(String by, String kind, long last) {
    return Comparison.of(
        1,
        stairs("records --by %s --range 1..%d".formatted(by, last)).numbers(last),
        stairs("run --kafka-port 0 --%s 1..%d".formatted(kind, last)).numbers(last));
  }

  private static Program ours(String by, int cores) {
    return stairs("records --range 1..2^%d-1 --by %s --format bfile".formatted(BITS, by))
        .environment("STAIRS_JAVA_OPTS", "-Xmx512m -XX:ActiveProcessorCount=" + cores)
        .numbers(1L << BITS)
        .answers(by + " records", "\\d+ (\\d+)");
  }
}
