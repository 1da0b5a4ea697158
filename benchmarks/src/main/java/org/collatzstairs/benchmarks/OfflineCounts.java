package org.collatzstairs.benchmarks;

import static org.collatzstairs.benchmarks.Program.peer;
import static org.collatzstairs.benchmarks.Program.stairs;

import java.util.List;

/**
 * The command count, and the same work through the pipeline. The peer {@code release} is bin/stairs
 * of an earlier release.
 */
final class OfflineCounts {
  private static final String COUNT = "count --steps 120 --fields size --format csv";

  private OfflineCounts() {}

  static List<Comparison> comparisons() {
    return List.of(
        Comparison.of(
            3,
            peer("release", COUNT).answers("size", "(\\d+)"),
            stairs(COUNT).answers("size", "(\\d+)")),
        throughThePipeline(135),
        throughThePipeline(145));
  }

  private static Comparison throughThePipeline(int stair) {
    return Comparison.of(
        1, stairs("count --stair " + stair), stairs("run --kafka-port 0 --count " + stair));
  }
}
