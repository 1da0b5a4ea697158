package org.collatzstairs.benchmarks;

import static org.collatzstairs.benchmarks.Program.peer;
import static org.collatzstairs.benchmarks.Program.stairs;

import java.util.List;

/**
 * The searches for path and glide records from 1, on all cores and on one.
 *
 * <p>Given N, the peer {@code sieve} prints the records below 2^N as "path n peak" and "glide n
 * steps". {@code RECORDS_BITS} sets N, which is 42 by default.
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
            ours("peak", cores),
            ours("glide", cores),
            ours("peak", 1),
            ours("glide", 1)));
  }

  private static Program ours(String by, int cores) {
    return stairs("records --range 1..2^%d-1 --by %s --format bfile".formatted(BITS, by))
        .environment("STAIRS_JAVA_OPTS", "-Xmx512m -XX:ActiveProcessorCount=" + cores)
        .numbers(1L << BITS)
        .answers(by + " records", "\\d+ (\\d+)");
  }
}
