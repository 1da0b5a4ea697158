package org.collatzstairs.system.containers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Set;
import org.apache.kafka.common.config.ConfigResource;
import org.collatzstairs.system.rig.Checker;
import org.collatzstairs.system.rig.HttpEndpoint;
import org.collatzstairs.system.rig.KafkaTopics;
import org.collatzstairs.system.rig.ManualPage;
import org.collatzstairs.system.rig.Oracle;
import org.collatzstairs.system.rig.Program;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** One stack as a user starts and runs it. Each test goes on from the one before. */
@Tag("containers")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ComposeIT {
  private static final int DEFAULT_JOBS = 52;
  private static final int DEFAULT_TERMS = 612_945;

  @TempDir static Path folder;
  private static Compose compose;
  private static HttpEndpoint http;
  private static Set<BigInteger> expected;

  @BeforeAll
  static void up() throws IOException {
    compose = new Compose(folder);
    http = compose.http();
    try (Program up = compose.start("docker compose up -d")) {
      expected = Oracle.upTo(54, 10_000);
      up.finish(Compose.PATIENCE).succeeded();
    }
  }

  @AfterAll
  static void down() {
    compose.close();
  }

  @Test
  @Order(1)
  void itIndexesTheDefaultSelectionAsAnOrdinaryUserOnLoopback() {
    assertThat(http.awaitDone(DEFAULT_JOBS).path("indexed").asInt()).isEqualTo(DEFAULT_TERMS);
    Program.eventually()
        .untilAsserted(
            () ->
                assertThat(
                        compose.inspect("broker producer verifier indexer", ".State.Health.Status"))
                    .hasSize(5)
                    .containsOnly("healthy"));
    assertThat(compose.run("exec -T indexer stairs audit")).contains(" 0 faults");
    assertThat(compose.run("exec -T indexer id -u")).isEqualTo("10001\n");
    assertThat(compose.run("port indexer 8080")).startsWith("127.0.0.1:");
    assertThat(compose.run("port broker 9092")).startsWith("127.0.0.1:");
    assertThat(
            compose
                .run(
                    "exec -T broker /opt/kafka/bin/kafka-console-consumer.sh --bootstrap-server broker:19092"
                        + " --topic stairs.verified --isolation-level read_committed --from-beginning --max-messages 3")
                .lines()
                .filter(line -> line.startsWith("{\"n\":")))
        .hasSize(3);
  }

  @Test
  @Order(2)
  void theBrokerIsTheSafeOneSyncsEachWriteAndLogsItsStartAndItsErrors() {
    assertThat(compose.run("logs check-volume broker"))
        .contains("Kafka version: 4.2.2", "Kafka Server started")
        .doesNotContain("move-stack");
    try (KafkaTopics topics = compose.topics()) {
      ConfigResource verified = new ConfigResource(ConfigResource.Type.TOPIC, "stairs.verified");
      assertThat(
              KafkaTopics.answer(topics.admin.describeConfigs(List.of(verified)).all())
                  .get(verified)
                  .get("flush.messages")
                  .value())
          .isEqualTo("1");
    }
    Program.Result dying =
        compose.shell(
            "docker compose run --rm -T --no-deps -e KAFKA_LOG_DIRS=/tmp/logs"
                + " -e KAFKA_AUTHORIZER_CLASS_NAME=no.SuchAuthorizer broker");
    assertThat(dying.exit()).isNotZero();
    assertThat(dying.out()).as(dying.err()).contains("] ERROR ", "no.SuchAuthorizer");
  }

  @Test
  @Order(3)
  void scalingAndAKilledBrokerInMidJobLeaveEachTermOnTheTopicOnce() {
    List<String> broker = compose.inspect("broker", ".Id");
    try (KafkaTopics topics = compose.topics()) {
      compose.run("up -d --scale verifier=6");
      Program.eventually().until(() -> topics.members("verifiers").size() == 6);

      long written = topics.written("verified");
      try (Program submit =
          compose.start("docker compose run --rm -T submit --stair 51..54 --wait")) {
        Program.eventually().until(() -> topics.written("verified") > written + 20_000);
        compose.run("kill broker");
        assertThat(http.api("status").path("indexed").asInt()).isLessThan(expected.size());
        compose.run("up -d --scale verifier=3 --scale producer=2");
        assertThat(submit.finish(Compose.PATIENCE).succeeded().out()).contains("4 jobs complete");
      }
      assertThat(http.awaitDone(DEFAULT_JOBS + 4).path("indexed").asInt())
          .isEqualTo(expected.size());
      assertThat(Checker.verified(topics, expected)).isEmpty();
    }
    assertThat(compose.inspect("broker", ".Id")).as("it is not made anew").isEqualTo(broker);
  }

  @Test
  @Order(4)
  void aSurveyRunsOnTheSameServices() {
    assertThat(compose.run("run --rm -T submit --survey 1..1e7 --wait")).contains("1 job complete");
    JsonNode survey = http.api("survey");
    assertThat(
            survey.path("levels").valueStream().mapToLong(row -> row.path("count").asLong()).sum())
        .isEqualTo(10_000_000);
    // The last delay record below 10^7, from OEIS A006877 and A006878.
    assertThat(survey.path("records").valueStream().map(JsonNode::toString))
        .last()
        .isEqualTo("{\"n\":\"8400511\",\"stair\":683,\"steps\":685}");
  }

  /**
   * The records are from OEIS A006884 and A006877. The size is from release 0.2.0 and a program in
   * C.
   */
  @Test
  @Order(5)
  void searchesAndACountRunWithinTheHeaps() {
    assertThat(
            compose.run("run --rm -T submit --cover 1..1e10 --records 1..1e9 --count 124 --wait"))
        .contains("3 jobs complete");
    assertThat(http.api("cover").path("pathRecords").findValuesAsString("n"))
        .last()
        .isEqualTo("8528817511");
    assertThat(http.api("delay-records").findValuesAsString("n")).last().isEqualTo("670617279");
    assertThat(http.api("count").findValuesAsString("count")).containsExactly("4222170782939");
  }

  @Test
  @Order(7)
  void theTutorialPrintsWhatItSays() throws IOException, SQLException {
    ManualPage page = new ManualPage("tutorial-pipeline.md");
    assertThat(compose.shell("set -e\n" + String.join("", page.blocks("sh"))).succeeded().out())
        .containsSubsequence(page.blocks("text"))
        .contains("\"id\":\"stair-80-pruned\"", "cancelled ");
    try (Connection duck = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = duck.createStatement()) {
      statement.execute("SET file_search_path = '" + compose.clone + "'");
      try (ResultSet row = statement.executeQuery(page.blocks("sql").get(0))) {
        assertThat(row.next()).isTrue();
        assertThat(List.of(row.getString(1), row.getString(2))).containsExactly("10", "17");
      }
    }
  }

  @Test
  @Order(6)
  void downAndUpKeepEverything() {
    compose.run("down");
    compose.run("up -d indexer");
    JsonNode status = http.awaitDone(DEFAULT_JOBS + 4 + 1 + 3);
    assertThat(status.path("indexed").asInt()).isEqualTo(expected.size());
    assertThat(status.path("surveyedTo").stringValue()).isEqualTo("10000000");
  }
}
