package org.collatzstairs.benchmarks;

import static org.collatzstairs.benchmarks.Program.peer;
import static org.collatzstairs.benchmarks.Program.stairs;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.Stream;

/**
 * The commands list and lookup. The peer {@code gp} is PARI/GP, and {@code gmp} is the program of
 * Boutoukoat/Collatz-steps-on-large-numbers.
 */
final class OfflineTerms {
  private static final String LEVEL_IN_GP =
      """
      v = [1];
      for(i = 1, 70, v = concat(2 * v, [(x - 1) / 3 | x <- v, x % 6 == 4 && x > 4]));
      print(vecsum(v));
      """;

  private OfflineTerms() {}

  static List<Comparison> lists() {
    return List.of(
        Comparison.of(
            3,
            peer("gp", "-q -f -s 4G").input(LEVEL_IN_GP).answers("sum", "(\\d+)"),
            stairs("list --stair 68 --fields n --format csv").answers("sum", OfflineTerms::sum),
            stairs("list --stair 68")));
  }

  static List<Comparison> lookups() {
    return List.of(lookup(11, "27"), lookup(11, "2^1000000-1"), lookup(3, "2^10000000-1"));
  }

  private static Comparison lookup(int rounds, String n) {
    return Comparison.of(
        rounds,
        peer("gmp", n).answers("steps", "f\\(.*\\)= *(\\d+),.*"),
        stairs("lookup " + n + " --fields stair,steps,j,k")
            .answers("steps", ".*\"steps\":(\\d+).*"),
        stairs("lookup " + n).answers("steps", ".*\"steps\":(\\d+).*"));
  }

  private static List<String> sum(Stream<String> csv) {
    return csv.skip(1).map(BigInteger::new).reduce(BigInteger::add).map(String::valueOf).stream()
        .toList();
  }
}
