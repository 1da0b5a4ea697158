package org.collatzstairs.system.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigInteger;
import java.net.URI;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.collatzstairs.core.disk.Folders;
import org.collatzstairs.system.rig.Brokers;
import org.collatzstairs.system.rig.Deployment;
import org.collatzstairs.system.rig.HttpEndpoint;
import org.collatzstairs.system.rig.KafkaTopics;
import org.collatzstairs.system.rig.Oracle;
import org.collatzstairs.system.rig.Program;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Three shards beside one indexer, all on the same topics. The tests go on from each other. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Tag("slow")
class ShardsIT {
  private static final List<String> ROUTES =
      List.of(
          ("records survey stairs stairs?limit=7&after=20 cells cells?limit=3&after=40 stairs/24 stairs/109 stairs/5000"
                  + " stairs/24/terms?limit=50&after=1000 stairs/24/terms?skip=70&after=1000 subtrees/2/stairs/20 subtrees/2/stairs/20/terms subtrees/9/stairs/99999999"
                  + " ranges/1/400/terms ranges/450/5000/terms?limit=999 ranges/2%5E70/2%5E71/terms jobs/range-1-500 jobs/stair-24-pruned"
                  + " jobs/survey-1-100000 jobs/none numbers/27 numbers/28 numbers/29 numbers/30 numbers/703")
              .split(" ", -1));

  @TempDir static Path folder;
  private static Deployment stack;
  private static List<HttpEndpoint> shards;
  private static final List<Program> RUNNING = new ArrayList<>();

  @BeforeAll
  static void fillTheIndex() throws IOException {
    stack = new Deployment(folder, Brokers.shared(), " --partitions 5");
    shards = addresses(3);
    stack.startAll();
    IntStream.range(0, 3).forEach(i -> RUNNING.add(shard(i, shards, "shard" + i)));
    stack
        .run(
            "submit --stair 0..24 --range 1..500 --range 2^70..2^70+9 --survey 1..100000 --wait --url "
                + shards.get(1).url())
        .succeeded();
    stack.http.awaitDone(28);
    shards.forEach(shard -> shard.awaitDone(28));
  }

  @AfterAll
  static void stop() {
    RUNNING.forEach(Program::close);
    stack.close();
  }

  @Test
  @Order(1)
  void everyShardAnswersAsOneIndexerDoes() {
    shards.forEach(ShardsIT::requireSameAnswers);
    Set<BigInteger> expected = Oracle.upTo(24, 500);
    expected.addAll(Oracle.range(BigInteger.TWO.pow(70), 10));
    assertThat(Program.run(folder, "export --data-dir shard2").succeeded().lines())
        .containsExactlyInAnyOrderElementsOf(Oracle.json(expected));
    assertThat(shards.get(0).api("status").path("shards").findValues("indexed"))
        .hasSize(3)
        .allMatch(count -> count.asInt() > expected.size() / 10);
  }

  @Test
  @Order(2)
  @Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void anyShardStreamsTheTermsOfAllAndAStairIsCompletedOnlyWhole() throws IOException {
    List<String> wanted =
        Oracle.json(
            Oracle.stairs(25, 25).stream()
                .filter(n -> n.compareTo(BigInteger.valueOf(500)) > 0)
                .toList());
    try (Stream<String> events =
        shards
            .get(2)
            .send("GET", "/api/v1/stream?stair=25", HttpResponse.BodyHandlers.ofLines())
            .join()
            .body()) {
      stack.run("submit --stair 25").succeeded();
      assertThat(
              events
                  .filter(line -> line.startsWith("data: "))
                  .limit(wanted.size())
                  .map(line -> line.substring(6))
                  .toList())
          .containsExactlyInAnyOrderElementsOf(wanted);
    }
    // One record is the single indexer's, and one the shards'.
    List<JsonNode> completions =
        Program.eventually()
            .until(
                () ->
                    stack.topics.values("completed").stream()
                        .map(JsonMapper.shared()::readTree)
                        .filter(value -> value.path("stair").asInt(0) == 25)
                        .toList(),
                found -> found.size() == 2);
    for (JsonNode completion : completions) {
      Set<BigInteger> below = new HashSet<>();
      stack.topics.read(
          "verified",
          record -> {
            if (record.offset() < completion.at("/offsets/" + record.partition()).asLong()) {
              below.add(new BigInteger(record.key()));
            }
          });
      assertThat(below).containsAll(Oracle.stairs(25, 25));
      assertThat(completion.path("size").asInt()).isEqualTo(Oracle.stairs(25, 25).size());
    }
  }

  @Test
  @Order(3)
  void aShardThatIsDownIsNamedAndALostOneIsMadeAgain() throws IOException {
    RUNNING.get(1).close();
    for (String route :
        List.of(
            "stairs/24",
            "stairs/24/terms",
            "records",
            "jobs/range-1-500",
            "ranges/1/9/terms",
            "stream")) {
      assertThat(shards.get(0).get("/api/v1/" + route).body())
          .as(route)
          .contains("\"status\":503", "shard 1 at " + shards.get(1).url());
    }
    JsonNode status = shards.get(2).api("status");
    assertThat(status.path("partial").asBoolean()).isTrue();
    assertThat(status.path("shards").findValuesAsString("up"))
        .containsExactly("true", "false", "true");
    assertThat(status.path("completeStairs").toString()).doesNotContain("24");
    assertThat(Program.run(folder, "status --url " + shards.get(0).url()).succeeded().out())
        .contains("at least", shards.get(1).url() + "  down");
    assertThat(Program.run(folder, "status --data-dir shard0").succeeded().out())
        .contains("at least", shards.get(1).url() + "  down");
    Program.run(folder, "export --stair 24 --url " + shards.get(0).url())
        .failed(1, "503", "shard 1");
    Program.run(folder, "export --data-dir shard1").failed(1, "holds only shard 1 of 3");
    assertThat(Program.run(folder, "audit --data-dir shard1").succeeded().out())
        .contains("0 faults");
    shard(2, shards, "shard1").finish().failed(1, "holds shard 1 of 3", "untouched");
    shard(1, shards.subList(0, 2), "shard1").finish().failed(1, "shard 1 of 2", "untouched");
    Folders.delete(folder.resolve("shard1"));
    RUNNING.set(1, shard(1, shards, "shard1"));
    shards.get(0).awaitDone(29);
    stack.http.awaitDone(29);
    requireSameAnswers(shards.get(0));
  }

  @Test
  @Order(4)
  void aTrueTermInEveryPartitionIsCountedOnce() throws Exception {
    long before = shards.get(0).api("status").path("indexed").asLong();
    try (Producer<byte[], byte[]> producer = stack.topics.producer(Map.of())) {
      for (int partition = 0; partition < 5; partition++) {
        producer
            .send(
                new ProducerRecord<>(
                    stack.topics.prefix + ".verified",
                    partition,
                    "871".getBytes(UTF_8),
                    Oracle.json(871).getBytes(UTF_8)))
            .get();
      }
    }
    JsonNode status =
        shards
            .get(0)
            .awaitStatus(
                now ->
                    now.path("skipped").asInt() >= 3 && now.at("/pipeline/idle").asBoolean(false));
    assertThat(status.path("indexed").asLong()).isEqualTo(before + 1);
    assertThat(status.path("warnings").toString()).contains("does not belong");
  }

  @Test
  @Order(5)
  void twoNewShardsCatchUpBesideTheOldOnesAndRefuseAnAddressThatIsNotTheirs() {
    List<HttpEndpoint> pair = addresses(2);
    RUNNING.add(shard(0, pair, "new0"));
    String second =
        " --http-port " + port(pair.get(1)) + " --shard 1 --shard-urls " + pair.get(0).url();
    try (Program foreign =
        Program.start(
            folder,
            "indexer --data-dir foreign --partitions 5 --topic-prefix "
                + KafkaTopics.freshPrefix()
                + " --bootstrap-server "
                + stack.topics.address
                + second
                + ","
                + pair.get(1).url())) {
      pair.get(0)
          .awaitStatus(
              status ->
                  status
                      .at("/shards/1/trouble")
                      .asString("")
                      .contains("is refused: it is made from"));
    }
    Program.run(folder, "indexer" + second + "," + pair.get(0).url() + "/").failed(2, "twice");
    RUNNING.add(shard(1, pair, "new1"));
    pair.get(0).awaitDone(29);
    stack.http.awaitDone(29);
    requireSameAnswers(pair.get(1));
    RUNNING.remove(RUNNING.size() - 1).close();
    // Under another name, the first address leads to this very shard.
    RUNNING.add(
        shard(
            1,
            List.of(
                new HttpEndpoint(pair.get(1).url().replace("127.0.0.1", "localhost")), pair.get(1)),
            "new1"));
    pair.get(1)
        .awaitStatus(
            status ->
                status
                    .at("/shards/0/trouble")
                    .asString("")
                    .contains("that address is shard 1 of 2"));
  }

  @Test
  @Order(6)
  void addedPartitionsStopTheShards() {
    KafkaTopics.answer(
        stack
            .topics
            .admin
            .createPartitions(
                Map.of(stack.topics.prefix + ".verified", NewPartitions.increaseTo(6)))
            .all());
    RUNNING.get(0).finish().failed(1, "partitions were added", "untouched");
    shard(0, shards, "shard0").finish().failed(1, "partitions were added");
  }

  private static void requireSameAnswers(HttpEndpoint shard) {
    ROUTES.forEach(
        route ->
            assertThat(shard.get("/api/v1/" + route).body())
                .as(route)
                .isEqualTo(stack.http.get("/api/v1/" + route).body()));
    List<String> whole =
        List.of("indexed", "frontier", "completeStairs", "jobs", "surveyedTo", "partial");
    assertThat(((ObjectNode) shard.api("status")).retain(whole))
        .isEqualTo(((ObjectNode) stack.http.api("status")).retain(whole));
  }

  private static List<HttpEndpoint> addresses(int count) {
    return Stream.generate(Program::freePort)
        .distinct()
        .limit(count)
        .map(port -> new HttpEndpoint("http://127.0.0.1:" + port))
        .toList();
  }

  private static int port(HttpEndpoint shard) {
    return URI.create(shard.url()).getPort();
  }

  private static Program shard(int i, List<HttpEndpoint> all, String data) {
    return Program.start(
        folder,
        "indexer --partitions 5 --shard %d --shard-urls %s --http-port %d --data-dir %s --bootstrap-server %s --topic-prefix %s"
            .formatted(
                i,
                all.stream().map(HttpEndpoint::url).collect(Collectors.joining(",")),
                port(all.get(i)),
                data,
                stack.topics.address,
                stack.topics.prefix));
  }
}
