package org.collatzstairs.system.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.collatzstairs.system.rig.Checker;
import org.collatzstairs.system.rig.HttpEndpoint;
import org.collatzstairs.system.rig.Oracle;
import tools.jackson.databind.JsonNode;

/** Stairs, ranges, and a cell of the paper's candidates, most of which are rejected. */
final class TermWorkload extends RangeWorkload {
  private static final int LAST_STAIR = 36;

  TermWorkload(Testbed bed) {
    super(
        bed,
        "range",
        new Flow("producers", "verifiers", "units", "candidates", "verified"),
        100,
        500);
  }

  @Override
  int uplinkKilobytes(Node.Role role) {
    return role == Node.Role.PRODUCER ? 100 : 80;
  }

  @Override
  void submitFirst() {
    bed.submit("--k 2 --j 14 --strategy paper");
    jobs.add("cell-2-14-paper");
    IntStream.rangeClosed(0, LAST_STAIR).forEach(stair -> jobs.add("stair-" + stair));
    submitBatch("--stair 0.." + LAST_STAIR + " ");
  }

  @Override
  List<String> faultsOfTopics() {
    return Stream.concat(
            Checker.verified(bed.topics, expected()).stream(),
            Checker.rejected(bed.topics, (1 << 12) - Oracle.cell(2, 14).size()).stream())
        .toList();
  }

  @Override
  void checkIndex(HttpEndpoint http) {
    Set<BigInteger> expected = expected();
    bed.await(
        "the index to have every job",
        () -> http.api("status").path("jobsComplete").asInt(0) == jobs.size());
    JsonNode status = http.awaitDone(jobs.size());
    assertThat(status.path("indexed").asLong()).isEqualTo(expected.size());
    assertThat(status.path("frontier").asString())
        .isEqualTo(
            ""
                + IntStream.iterate(last(), n -> n + 1)
                    .filter(n -> !expected.contains(BigInteger.valueOf(n)))
                    .findFirst()
                    .orElseThrow());
    assertThat(
            Checker.exported(bed.run("export --url " + http.url()).succeeded().lines(), expected))
        .isEmpty();
  }

  @Override
  public String toString() {
    return "%,d terms in %d jobs".formatted(expected().size(), jobs.size());
  }

  private Set<BigInteger> expected() {
    return Oracle.upTo(LAST_STAIR, last());
  }
}
