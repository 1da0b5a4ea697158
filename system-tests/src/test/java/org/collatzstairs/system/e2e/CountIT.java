package org.collatzstairs.system.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.collatzstairs.core.count.Counter;
import org.collatzstairs.system.rig.Brokers;
import org.collatzstairs.system.rig.Deployment;
import org.collatzstairs.system.rig.HttpEndpoint;
import org.collatzstairs.system.rig.Program;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Counts of stairs through producers, verifiers and the indexer. Sizes are from OEIS A005186. */
class CountIT {
  private static final String CLAIM =
      "{\"kind\":\"count\",\"stair\":%s,\"pieces\":%s,\"from\":\"%s\",\"to\":\"%s\",\"count\":\"%s\"}";

  @TempDir Path folder;

  @Test
  @Tag("slow")
  void aLaterCountGoesOnFromTheEarlierOneAndMiscountsAreRejected() throws Exception {
    try (Deployment stack = new Deployment(folder, Brokers.shared(), " --partitions 2")) {
      String url = " --url " + stack.http.url();
      stack.run("submit --count 0..3 --count 98").succeeded();
      claim(stack, CLAIM.formatted(90, 1, 0, 0, 1_475_401_186));
      claim(stack, CLAIM.formatted(160, 652_531, 0, 652_530, 1));
      claim(stack, "{}");
      Counter counter = new Counter(1 << 24);
      claim(stack, CLAIM.formatted(102, 2, 1, 1, counter.pieces(102, 2, 1, 1)));
      Program indexer = stack.startAll().get(2);
      stack.http.awaitDone(4);
      stack.run("submit --count 2..4 --count 98 --count 101 --wait" + url).succeeded();

      stack.http.awaitDone(6);
      JsonNode status =
          stack.http.awaitStatus(now -> now.at("/pipeline/counts/numbers").asLong() >= 8);
      assertThat(status.path("countedTo").asString()).isEqualTo("4");
      assertThat(status.at("/pipeline/counts/numbers").asLong()).isEqualTo(8);
      assertThat(status.path("jobs").findValuesAsString("id")).contains("count-1", "count-101");
      assertThat(stack.topics.values("rejected").toString())
          .contains(
              "pieces 0..0 of stair 90 have 1475401185 numbers, not 1475401186",
              "of stair 160 are too many for one block",
              "MALFORMED");
      assertThat(stack.http.api("count").at("/levels/5"))
          .hasToString("{\"stair\":101,\"steps\":103,\"count\":\"19374440936\"}");
      assertThat(stack.http.api("stairs/98").path("size").asLong()).isEqualTo(9_599_145_278L);
      assertThat(stack.http.api("stairs/99").path("size").isNull()).isTrue();
      for (String rows : List.of("count --steps 0..6", "count --stair 0..4 --stair 98")) {
        assertThat(InProcess.run(rows + url).succeeded().out())
            .isEqualTo(InProcess.run(rows).succeeded().out());
      }
      Program.Result some = InProcess.run("count --stair 97..102 --format bfile" + url);
      assertThat(some.exit()).isEqualTo(1);
      assertThat(some.lines()).containsExactly("98 9599145278", "101 19374440936");
      assertThat(some.err()).contains("--count 97 --count 99..100 --count 102");
      claim(stack, CLAIM.formatted(102, 2, 0, 0, counter.pieces(102, 2, 0, 0)));
      Program.eventually()
          .until(
              () ->
                  stack.http.api("count").at("/levels/6/count").asString("").equals("24484690236"));

      indexer.stop().succeeded();
      assertThat(Program.run(folder, "audit --recount").succeeded().out())
          .contains("blocks checked, 0 faults");
    }
  }

  @Test
  @Tag("slow")
  void eachPieceIsCountedOnceThroughKillsAndACancellationAndEveryShardKnowsTheSizes()
      throws Exception {
    try (Deployment stack = new Deployment(folder, Brokers.shared(), " --partitions 4")) {
      HttpEndpoint other = new HttpEndpoint("http://127.0.0.1:" + Program.freePort());
      String url = " --url " + stack.http.url();
      String shards = " --shard-urls " + stack.http.url() + "," + other.url();
      stack.run("submit --count 98..104 --count 150").succeeded();
      stack.start("indexer --shard 0" + shards);
      try (Program second =
          Program.start(
              folder,
              "indexer --shard 1 --data-dir second --partitions 4 --http-port %s --bootstrap-server %s --topic-prefix %s%s"
                  .formatted(
                      other.url().replaceAll(".*:", ""),
                      stack.topics.address,
                      stack.topics.prefix,
                      shards))) {
        stack.http.awaitStatus(status -> !status.path("partial").asBoolean(true));
        assertThat(cancel(stack, "140..160").out())
            .contains("cancelled 1 job: a count of stair 150");
        List<Program> doomed = Stream.of("producer", "verifier").map(stack::start).toList();
        Program.eventually().until(() -> stack.topics.written("searched") > 0);
        doomed.forEach(service -> service.signal("KILL"));
        cancel(stack, "104");
        Stream.of("producer", "verifier", "verifier").forEach(stack::start);
        stack.run("submit --count 98..104 --wait" + url).succeeded();

        for (HttpEndpoint shard : List.of(stack.http, other)) {
          Program.eventually()
              .untilAsserted(
                  () ->
                      assertThat(
                              InProcess.run(
                                      "count --steps 100..106 --format bfile --url " + shard.url())
                                  .lines())
                          .isEqualTo(published().subList(100, 107)));
        }
        second.requireAlive();
        // Stairs 98 to 104 have 1, 1, 1, 2, 2, 2 and 3 pieces.
        stack.http.awaitStatus(status -> status.at("/pipeline/counts/numbers").asLong() == 12);
        assertThat(stack.topics.values("searched")).doesNotHaveDuplicates();
      }
    }
  }

  @Test
  void anOfflineCountPrintsEachHighLevelAtOnceAndNamesTheCommandThatCanBeResumed() {
    // The variable must not make it look for an index.
    try (Program count =
        Program.start(
            folder, Map.of("STAIRS_DATA_DIR", "none"), "count --steps 117..150 --format bfile")) {
      Program.eventually().until(() -> count.out().startsWith("117 513507018006\n"));
      assertThat(count.stop().err()).contains("interrupted", " run --count 115..148");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "run --count 1..160 --max-hours 2 | allow it with --max-hours",
        "submit --count 161 --max-hours 1e9 | stairs 1 to 160, got 161",
        "run --count 0 | stairs 1 to 160, got 0",
        "count --k 2 --j 5 --data-dir none | the pipeline counts stairs"
      })
  void whatCannotBeDoneIsRefusedAtOnce(String arguments, String reason) {
    InProcess.run(arguments).failed(2, reason);
  }

  private Program.Result cancel(Deployment stack, String stairs) {
    return Program.run(
            folder,
            "cancel --count %s --url %s --bootstrap-server %s --topic-prefix %s"
                .formatted(stairs, stack.http.url(), stack.topics.address, stack.topics.prefix))
        .succeeded();
  }

  private static void claim(Deployment stack, String value) throws Exception {
    try (Producer<byte[], byte[]> producer = stack.topics.producer(Map.of())) {
      ProducerRecord<byte[], byte[]> record =
          new ProducerRecord<>(stack.topics.prefix + ".search-claims", value.getBytes(UTF_8));
      record.headers().add("stairs-kind", "count".getBytes(UTF_8));
      producer.send(record).get();
    }
  }

  private static List<String> published() throws IOException {
    return Files.readAllLines(Program.ROOT.resolve("core/src/test/resources/level-sizes.txt"))
        .stream()
        .filter(line -> !line.startsWith("#"))
        .toList();
  }
}
