package org.collatzstairs.system.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.collatzstairs.system.rig.Brokers;
import org.collatzstairs.system.rig.Checker;
import org.collatzstairs.system.rig.Deployment;
import org.collatzstairs.system.rig.Oracle;
import org.collatzstairs.system.rig.Program;
import org.collatzstairs.transport.client.KafkaClients;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Anyone can write anything to any topic. */
@Tag("slow")
class BadRecordsIT {
  private static final int TINY_LINES = 500_000;
  private static final List<byte[]> JUNK =
      Arrays.asList(
          null,
          new byte[0],
          new byte[] {'{', (byte) 0xff, (byte) 0xc0, '}'},
          bytes("{\"n\":\"113\",\"j\":4,"),
          bytes("{\"x\":" + "[".repeat(10_000) + "]".repeat(10_000) + "}"),
          bytes("{\"n\":" + "7".repeat(1_000_000) + ",\"j\":1,\"k\":2,\"bvc\":\"\"}"));

  @TempDir Path folder;

  @Test
  void eachReferenceLineGetsItsVerdictThroughKafka() throws Exception {
    List<JsonNode> cases =
        Files.readAllLines(Program.ROOT.resolve("schemas/src/test/resources/verdicts.jsonl"))
            .stream()
            .filter(line -> line.startsWith("{"))
            .map(JsonMapper.shared()::readTree)
            .toList();
    try (Deployment stack = new Deployment(folder)) {
      stack.start("verifier").awaitLog("has partitions");
      stack.topics.send(
          "candidates", cases.stream().map(each -> bytes(each.path("input").asString())).toList());
      Program.eventually()
          .until(
              () ->
                  stack.topics.values("verified").size() + stack.topics.values("rejected").size()
                      == cases.size());

      assertThat(
              stack.topics.values("rejected").stream()
                  .map(JsonMapper.shared()::readTree)
                  .map(r -> r.path("reason").asString() + " " + r.path("input").asString()))
          .containsExactlyInAnyOrderElementsOf(
              cases.stream()
                  .filter(each -> !each.path("verdict").asString().equals("VERIFIED"))
                  .map(
                      each -> each.path("verdict").asString() + " " + each.path("input").asString())
                  .toList());
    }
  }

  @Test
  void junkOnEveryTopicStopsNoServiceAndCostsGoodLinesNothing() throws Exception {
    try (Deployment stack = new Deployment(folder)) {
      List<Program> services = stack.startAll();
      stack.http.awaitDone(0);
      for (String topic : List.of("jobs", "units", "candidates", "verified", "rejected")) {
        stack.topics.send(topic, JUNK);
      }
      stack.topics.send(
          "units", "{\"job\":\"x\",\"k\":2,\"j\":62,\"strategy\":\"paper\",\"prefix\":\"\"}");
      stack.topics.send(
          "candidates",
          Oracle.json(27) + "\nbad\n" + Oracle.json(31),
          "x\n".repeat(TINY_LINES) + Oracle.json(41));
      stack.run("submit --stair 0..20").succeeded();
      JsonNode status = stack.http.awaitDone(21);

      assertThat(status.path("indexed").asInt()).isEqualTo(Oracle.stairs(0, 20).size() + 3);
      assertThat(status.path("skipped").asInt()).isEqualTo(3 * JUNK.size() + 1);
      assertThat(status.at("/pipeline/rejectedByReason").toString())
          .isEqualTo("{\"MALFORMED\":%d,\"TOO_LARGE\":1}".formatted(JUNK.size() + TINY_LINES));
      assertThat(services).allMatch(Program::isAlive);
      assertThat(List.of(services.get(0), services.get(2)))
          .allMatch(service -> service.err().contains("skipped offset"));
      assertThat(stack.run("submit --stair 20..21").succeeded().out()).startsWith("queued 1 job");
      assertThat(stack.run("tail --until-end --stair 109").succeeded().lines())
          .containsExactly(Oracle.json(27));
    }
  }

  @Test
  void recordsThatUnpackToMoreThanTheHeapAreRejectedAndTinyOnesVerified() throws Exception {
    try (Deployment stack = new Deployment(folder, Brokers.shared(), " --partitions 1")) {
      stack.run("submit --stair 0").succeeded();
      try (Producer<byte[], byte[]> producer =
          stack.topics.producer(Map.of("compression.type", "zstd"))) {
        byte[] large = bytes("x".repeat(1_000_000));
        Stream.concat(
                Collections.nCopies(700, large).stream(),
                LongStream.rangeClosed(1, 5000).mapToObj(n -> bytes(Oracle.json(n))))
            .forEach(
                value ->
                    KafkaClients.send(
                        producer,
                        new ProducerRecord<>(stack.topics.prefix + ".candidates", value)));
      }
      Program verifier = stack.start("verifier");
      Program.eventually()
          .until(() -> !verifier.isAlive() || stack.topics.deleted("candidates") == 5700);
      assertThat(stack.topics.values("rejected")).as(verifier.err()).hasSize(700);
      assertThat(Checker.verified(stack.topics, Oracle.range(BigInteger.ONE, 5000))).isEmpty();
    }
  }

  @Test
  void auditFindsAForgedTermThatTheIndexLeavesOut() throws Exception {
    try (Deployment stack = new Deployment(folder)) {
      stack.startAll();
      stack.run("submit --stair 0..12").succeeded();
      stack.http.awaitDone(13);
      assertThat(Program.run(folder, "audit").succeeded().out()).contains(" 0 faults");

      stack.topics.send("verified", Oracle.json(113).replace("113", "27"));
      stack.http.awaitStatus(status -> status.path("forged").asInt() == 1);
      Program.Result audit = Program.run(folder, "audit");
      audit.failed(1, "--rebuild");
      assertThat(audit.out()).contains("forged", "\"n\":\"27\"");
      assertThat(stack.http.api("stairs/10").path("indexed").asInt())
          .isEqualTo(Oracle.stairs(10, 10).size());
    }
  }

  private static byte[] bytes(String text) {
    return text.getBytes(UTF_8);
  }
}
