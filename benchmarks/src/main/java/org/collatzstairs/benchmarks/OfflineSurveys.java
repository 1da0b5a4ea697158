package org.collatzstairs.benchmarks;

import static org.collatzstairs.benchmarks.Program.peer;
import static org.collatzstairs.benchmarks.Program.stairs;

import java.util.List;

/**
 * The commands survey, records and smallest. Given A and B, the peers {@code plain} and {@code
 * table} print "steps count smallest" for the numbers A..B. Given "-n 2", the peer {@code
 * hailstone} searches two blocks of 2^32 numbers for records.
 */
final class OfflineSurveys {
  private static final long TRILLION = 1_000_000_000_000L;
  private static final String STEPS_AND_COUNT = "(\\d+) (\\d+).*";

  private OfflineSurveys() {}

  static List<Comparison> comparisons() {
    return List.of(
        Comparison.of(
            1,
            peerFromTrillion("plain", 10_000_000),
            peerFromTrillion("table", 10_000_000_000L).answers("distribution", STEPS_AND_COUNT),
            stairs("survey --range 1e12..1e12+1e10-1 --format bfile")
                .numbers(10_000_000_000L)
                .answers("distribution", STEPS_AND_COUNT)),
        Comparison.of(
            1,
            stairs("survey --range 1..1000"),
            stairs("survey --range 2^64-2e8..2^64+2e8-1").numbers(400_000_000),
            stairs("survey --range 1e30..1e30+4e8-1").numbers(400_000_000),
            stairs("smallest --steps 0..1000")),
        Comparison.of(
            1,
            peer("hailstone", "-n 2").numbers(2L << 32),
            stairs("records --range 1..1e12").numbers(TRILLION)));
  }

  private static Program peerFromTrillion(String name, long numbers) {
    return peer(name, TRILLION + " " + (TRILLION + numbers - 1)).numbers(numbers);
  }
}
