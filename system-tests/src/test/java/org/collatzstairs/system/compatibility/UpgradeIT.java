package org.collatzstairs.system.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigInteger;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.collatzstairs.system.rig.Brokers;
import org.collatzstairs.system.rig.Checker;
import org.collatzstairs.system.rig.HttpEndpoint;
import org.collatzstairs.system.rig.KafkaTopics;
import org.collatzstairs.system.rig.Oracle;
import org.collatzstairs.system.rig.Program;
import org.collatzstairs.system.rig.SurveyChecker;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** This build takes over work that a release began. */
@Tag("compatibility")
class UpgradeIT {
  private static final Distribution CURRENT = Distribution.CURRENT;

  @TempDir Path folder;
  private final Distribution released = Distribution.released();
  private final List<Program> programs = new ArrayList<>();

  /** A running service. */
  private record Service(Program program, HttpEndpoint http) {}

  @AfterEach
  void killAll() {
    programs.forEach(Program::close);
  }

  @Test
  void itFinishesADataFolderInWhichTheFirstReleaseWasKilledInMidJob() {
    Distribution first = Distribution.release("0.1.0");
    finishAfterAKill(first, "");
    // It would misread the chunks.
    first.run(folder, "export").failed(1, "index 2", "untouched");
  }

  @Test
  void itFinishesADataFolderInWhichTheLastReleaseWasKilledAndLeavesTheWayBackOpen() {
    finishAfterAKill(released, " --survey 1..100000");
    assertThat(released.run(folder, "status --json").succeeded().json().path("surveyedTo"))
        .hasToString("\"100000\"");
    released.run(folder, "audit").succeeded();
  }

  @Test
  void itOpensALogWhoseFilesTheLastReleaseNamedInArabicDigits() {
    String run = "run --json --kafka-port 0 --partitions 1 --stair ";
    Map<String, String> arabic =
        Map.of(
            "LC_ALL",
            "C.UTF-8",
            "STAIRS_JAVA_OPTS",
            Program.JAVA_OPTIONS + " -Duser.language=ar -Duser.country=EG");
    released.start(folder, arabic, run + "0..5").finish().succeeded();
    Program.Result resumed =
        CURRENT.start(folder, Map.of("LC_ALL", "C"), run + "0..6").finish().succeeded();
    assertThat(resumed.json().path("newJobs").asInt()).isEqualTo(1);
    assertThat(resumed.json().path("indexed").asInt()).isEqualTo(Oracle.stairs(0, 6).size());
  }

  private void finishAfterAKill(Distribution release, String moreJobs) {
    String job = "--stair 0..48 --range 1..10000" + moreJobs;
    Path data = folder.resolve("stairs-data");
    try (ServedRun killed = new ServedRun(release, data, job)) {
      killed.http.awaitStatus(status -> status.path("indexed").asInt(0) > 0);
    }
    Set<BigInteger> expected = Oracle.upTo(48, 10_000);
    assertThat(release.run(folder, "status --json").succeeded().json().path("indexed").asInt())
        .isBetween(1, expected.size() - 1);

    try (ServedRun resumed = new ServedRun(CURRENT, data, job)) {
      assertThat(JsonMapper.shared().readTree(resumed.awaitSummary()).path("newJobs").asInt())
          .isZero();
      assertThat(Checker.verified(resumed.topics, expected)).isEmpty();
    }
    requireIndexed(expected);
  }

  @Test
  void itListsAndCancelsTheJobsOfTheLastReleaseAlsoWhileItsServicesWork() throws IOException {
    try (KafkaTopics topics = new KafkaTopics(Brokers.shared(), KafkaTopics.freshPrefix())) {
      launch(released, topics, "submit --partitions 2 --stair 0..20 --k 2 --j 31 --strategy paper")
          .finish()
          .succeeded();
      Stream.of("producer", "verifier").forEach(role -> start(released, topics, role));
      HttpEndpoint http = start(CURRENT, topics, "indexer").http();
      String url = " --url " + http.url();
      http.awaitStatus(status -> status.path("jobsComplete").asInt() == 21);
      assertThat(
              launch(CURRENT, topics, "jobs" + url)
                  .finish()
                  .succeeded()
                  .json()
                  .path("id")
                  .asString())
          .isEqualTo("cell-2-31-paper");

      launch(CURRENT, topics, "cancel --all" + url).finish().succeeded();
      http.awaitDone(21);
      launch(CURRENT, topics, "submit --k 2 --j 31 --wait" + url).finish().succeeded();

      Set<BigInteger> expected = new HashSet<>(Oracle.stairs(0, 20));
      expected.addAll(Oracle.cell(2, 31));
      http.awaitDone(23);
      assertThat(Checker.verified(topics, expected)).isEmpty();
    }
  }

  @Test
  void itSharesJobsWithReleasedServicesAndThenReplacesThem() throws IOException {
    try (KafkaTopics topics = new KafkaTopics(Brokers.shared(), KafkaTopics.freshPrefix())) {
      Service oldIndexer = start(released, topics, "indexer");
      Service oldProducer = start(released, topics, "producer");
      Service oldVerifier = start(released, topics, "verifier");
      awaitMembers(topics, 1);
      Service newProducer = start(CURRENT, topics, "producer");
      Service newVerifier = start(CURRENT, topics, "verifier");
      awaitMembers(topics, 2);

      // Each submits jobs that overlap the other's, and must leave what they share out.
      launch(released, topics, "submit --stair 0..40 --survey 1..3000").finish().succeeded();
      launch(CURRENT, topics, "submit --stair 38..44 --range 1..20000 --survey 2000..6000")
          .finish()
          .succeeded();
      oldIndexer.http().awaitDone(48);
      for (Service producer : List.of(oldProducer, newProducer)) {
        assertThat(producer.http().metric("stairs_candidates_total")).isPositive();
      }
      for (Service verifier : List.of(oldVerifier, newVerifier)) {
        assertThat(verifier.http().metric("stairs_terms_total")).isPositive();
      }

      // While the new verifier is frozen the job cannot end, so the old services leave in its
      // midst.
      newVerifier.program().signal("STOP");
      launch(released, topics, "submit --stair 45..46 --survey 5000..9000").finish().succeeded();
      for (Service old : List.of(oldVerifier, oldProducer, oldIndexer)) {
        old.program().stop().succeeded();
      }
      newVerifier.program().signal("CONT");
      Service newIndexer = start(CURRENT, topics, "indexer");

      Set<BigInteger> expected = Oracle.upTo(46, 20_000);
      assertThat(newIndexer.http().awaitDone(51).at("/pipeline/verified").asInt())
          .isEqualTo(expected.size());
      assertThat(Checker.verified(topics, expected)).isEmpty();
      SurveyChecker survey = new SurveyChecker(9000);
      assertThat(survey.blocks(topics.records("surveyed"))).isEmpty();
      assertThat(survey.table(newIndexer.http().api("survey"))).isEmpty();
      newIndexer.program().stop().succeeded();
      requireIndexed(expected);
    }
  }

  @Test
  void shardsCanBeReplacedOneAtATimeAndTheReleaseCanStillRepair() throws IOException {
    try (KafkaTopics topics = new KafkaTopics(Brokers.shared(), KafkaTopics.freshPrefix())) {
      launch(CURRENT, topics, "run --partitions 2 --stair 0..20 --survey 1..100 --cover 1..100")
          .finish()
          .succeeded();
      List<String> urls =
          Stream.generate(() -> "http://127.0.0.1:" + Program.freePort()).limit(2).toList();
      for (int shard = 0; shard < 2; shard++) {
        launch(
            shard == 0 ? released : CURRENT,
            topics,
            "indexer --shard %d --data-dir shard%1$d --shard-urls %s --http-port %d"
                .formatted(shard, String.join(",", urls), URI.create(urls.get(shard)).getPort()));
      }
      int size = Oracle.stairs(0, 20).size();
      for (String url : urls) {
        JsonNode status =
            new HttpEndpoint(url)
                .awaitStatus(
                    now ->
                        now.path("indexed").asInt(0) == size
                            && now.path("jobsComplete").asInt(0) >= 22);
        assertThat(status.path("shards").findValuesAsString("up")).containsExactly("true", "true");
      }
      launch(released, topics, "repair --url " + urls.get(1)).finish().succeeded();
    }
  }

  private void requireIndexed(Set<BigInteger> expected) {
    List<String> exported =
        CURRENT.run(folder, "export --format csv --fields n").succeeded().lines();
    assertThat(exported.stream().skip(1).map(BigInteger::new).sorted().toList())
        .withFailMessage("the index does not hold each of the %d numbers once", expected.size())
        .isEqualTo(expected.stream().sorted().toList());
    CURRENT.run(folder, "audit").succeeded();
  }

  private static void awaitMembers(KafkaTopics topics, int count) {
    Program.eventually()
        .until(
            () ->
                topics.members("producers").size() == count
                    && topics.members("verifiers").size() == count);
  }

  private Service start(Distribution distribution, KafkaTopics topics, String role) {
    int port = Program.freePort();
    return new Service(
        launch(distribution, topics, role + " --http-port " + port),
        new HttpEndpoint("http://127.0.0.1:" + port));
  }

  private Program launch(Distribution distribution, KafkaTopics topics, String arguments) {
    Map<String, String> variables =
        Map.of("STAIRS_BOOTSTRAP_SERVER", topics.address, "STAIRS_TOPIC_PREFIX", topics.prefix);
    Program program = distribution.start(folder, variables, arguments);
    programs.add(program);
    return program;
  }
}
