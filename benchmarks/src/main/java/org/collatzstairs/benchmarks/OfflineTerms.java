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
  private static final String MILLION_ONES = "2^1000000-1";
  private static final String PLACE = " --fields stair,steps,j,k";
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
    return List.of(
        Comparison.of(9, gmp(MILLION_ONES), lookup(MILLION_ONES + PLACE), lookup(MILLION_ONES)),
        Comparison.of(1, gmp("2^10000000-1"), lookup("2^10000000-1" + PLACE)),
        Comparison.of(9, lookup("27")));
  }

  private static Program gmp(String n) {
    return peer("gmp", n).answers("steps", "f\\(.*\\)= *(\\d+),.*");
  }

  private static Program lookup(String arguments) {
    return stairs("lookup " + arguments).answers("steps", ".*\"steps\":(\\d+).*");
  }

  private static List<String> sum(Stream<String> csv) {
    return csv.skip(1).map(BigInteger::new).reduce(BigInteger::add).map(String::valueOf).stream()
        .toList();
  }
}
