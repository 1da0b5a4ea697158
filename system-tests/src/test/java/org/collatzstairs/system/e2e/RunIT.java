package org.collatzstairs.system.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.collatzstairs.core.disk.Folders;
import org.collatzstairs.system.rig.Checker;
import org.collatzstairs.system.rig.KafkaTopics;
import org.collatzstairs.system.rig.Oracle;
import org.collatzstairs.system.rig.Program;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** The whole pipeline in one process, on its embedded broker. */
class RunIT {
  private static final String RUN = "run --json --kafka-port 0 ";

  @TempDir Path folder;

  @Test
  void thePaperNames32768CandidatesOfWhich363AreTerms() {
    JsonNode summary =
        Program.run(folder, RUN + "--k 2..5 --j 1..14 --strategy paper --verifiers 3")
            .succeeded()
            .json();
    assertThat(
            Stream.of("candidates", "verified", "rejected", "indexed")
                .map(name -> summary.path(name).intValue()))
        .containsExactly(32_768, 363, 32_405, 363);
  }

  @Test
  @Tag("slow")
  void killedOrStoppedAtAnyPointItGoesOnToTheRightResult() throws Exception {
    String run = RUN + "--stair 0..48 --range 1..1000";
    Path data = folder.resolve("stairs-data");
    File log = data.resolve("kafka/stairs.verified-0/00000000000000000000.log").toFile();
    try (Program starting = Program.start(folder, run + " --data-dir early")) {
      Program.eventually()
          .pollInterval(Duration.ofMillis(5))
          .until(() -> Files.exists(folder.resolve("early")) || !starting.isAlive());
      starting.stop().failed(1, "the same command goes on from here");
    }
    for (Callable<Boolean> moment :
        List.<Callable<Boolean>>of(
            () -> Files.exists(data.resolve("kafka.new")) || Files.exists(data.resolve("kafka")),
            () -> Files.exists(data.resolve("kafka/stairs.jobs-0")),
            () -> log.length() > 0)) {
      try (Program killed = Program.start(folder, run)) {
        Program.eventually()
            .pollInterval(Duration.ofMillis(5))
            .until(() -> moment.call() || !killed.isAlive());
        assertThat(killed.isAlive()).as(killed.err()).isTrue();
      }
    }
    long written = log.length();
    try (Program stopped = Program.start(folder, run)) {
      Program.eventually().until(() -> log.length() > written + 10_000 || !stopped.isAlive());
      Program.Result result = stopped.stop();
      result.failed(1, "the same command goes on from here");
      assertThat(result.json().path("indexed").intValue())
          .isEqualTo(Program.run(folder, "status --json").json().path("indexed").intValue());
    }
    int port = Program.freePort();
    Set<BigInteger> expected = Oracle.upTo(48, 1000);
    try (Program served =
            Program.start(
                folder, run.replace("port 0", "port " + port) + " --serve --http-port 0");
        KafkaTopics topics = new KafkaTopics("127.0.0.1:" + port, "stairs")) {
      Program.eventually()
          .until(() -> served.out().contains("\"complete\":true") || !served.isAlive());
      assertThat(Checker.verified(topics, expected)).isEmpty();
      Program.run(folder, RUN.strip()).failed(1, "is in use by another process");
      served.stop().succeeded();
    }
    assertThat(Checker.index(data.resolve("index"), expected)).isEmpty();
  }

  /** The fixture was made by {@code run --stair 0..12 --range 1..30 --partitions 2}. */
  @Test
  @Tag("slow")
  void aFolderOfFormatOneOpensWholeAndOnlyNewWorkIsDone() throws Exception {
    Path data = unpackFixture();
    Set<BigInteger> stored = Oracle.upTo(12, 30);
    assertThat(Program.run(folder, "export").succeeded().lines())
        .containsExactlyInAnyOrderElementsOf(Oracle.json(stored));

    assertThat(
            InProcess.run(
                    "export --range 27 --fields n,peak,parent,verdict --format csv --data-dir "
                        + data)
                .succeeded()
                .lines())
        .endsWith("27,9232,82,VERIFIED");

    JsonNode summary = Program.run(folder, RUN + "--stair 0..14 --range 1..30").succeeded().json();
    assertThat(summary.path("newJobs").asInt()).isEqualTo(2);
    assertThat(summary.path("verified").asInt())
        .isEqualTo(Oracle.upTo(14, 30).size() - stored.size());
    assertThat(summary.path("frontier").stringValue()).isEqualTo("31");
    assertThat(Checker.index(data.resolve("index"), Oracle.upTo(14, 30))).isEmpty();

    // The log goes back to the fixture's, as after restoring a backup, and the index stays.
    Path ahead = Files.move(data.resolve("index"), folder.resolve("ahead"));
    Folders.delete(data);
    Folders.delete(unpackFixture().resolve("index"));
    Files.move(ahead, data.resolve("index"));
    Program.run(folder, RUN + "--stair 0..12").failed(1, "ahead of the log", "--rebuild");
    assertThat(Program.run(folder, RUN + "--rebuild").succeeded().json().path("candidates").asInt())
        .isZero();
    assertThat(Checker.index(data.resolve("index"), stored)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"FORMAT", "index/FORMAT"})
  void anUnknownFormatIsRefusedAndItsDataUntouched(String marker) throws IOException {
    Path data = unpackFixture();
    Files.writeString(
        data.resolve(marker), Files.readString(data.resolve(marker)).replace('1', '9'));
    String listing = "find stairs-data -type f -size +0 -exec cksum {} + | sort";
    String before = Program.shell(folder, listing).succeeded().out();
    Program.run(folder, RUN + "--rebuild").failed(1, "format", "untouched");
    assertThat(Program.shell(folder, listing).out()).isEqualTo(before);
  }

  private Path unpackFixture() {
    Program.shell(
            folder,
            "tar xzf '" + Path.of("src/test/resources/format-1.tar.gz").toAbsolutePath() + "'")
        .succeeded();
    return folder.resolve("stairs-data");
  }
}
