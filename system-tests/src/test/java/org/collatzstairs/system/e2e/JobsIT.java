package org.collatzstairs.system.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.collatzstairs.system.rig.Brokers;
import org.collatzstairs.system.rig.Checker;
import org.collatzstairs.system.rig.Deployment;
import org.collatzstairs.system.rig.Oracle;
import org.collatzstairs.system.rig.Program;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Seeing, ordering and cancelling jobs. */
class JobsIT {
  @TempDir Path folder;

  @Test
  void aDryRunTellsTheCostAndNeedsNoBroker() {
    // OEIS A005186 has 670 million numbers on these stairs.
    assertThat(
            InProcess.run("submit --dry-run --stair 61..80 --bootstrap-server localhost:1")
                .succeeded()
                .out())
        .containsPattern(
            "20 jobs: about 6[5-9].,000,000 candidates, .* of one core and (29|30|31) GB of disk");
    assertThat(
            InProcess.run(
                    "run --dry-run --json --survey 1..1e9 --data-dir " + folder.resolve("data"))
                .succeeded()
                .json()
                .path("numbers")
                .asString())
        .isEqualTo("1000000000");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  @Tag("slow")
  void cancelledJobsLeaveTheOthersWholeAndGoOnWhereTheyStopped() throws IOException {
    try (Deployment stack = new Deployment(folder, Brokers.shared(), " --partitions 1")) {
      String url = " --url " + stack.http.url();
      stack.run("submit --stair 0..50").succeeded();
      stack.run("submit --range 1..3000").succeeded();
      stack.start("indexer");
      // With no verifier, the producer rests after the first stairs, in the middle of one.
      Program producer = stack.start("producer");
      Program.eventually().until(() -> stack.topics.written("candidates") >= 160);
      stack.start("verifier").awaitLog("verifier-.* has partitions");
      producer.close();

      cancel(stack, "--job stair-7-paper --job stair-50-pruned")
          .failed(2, "no job has the id stair-7-paper");
      assertThat(cancel(stack, "--stair 40..60").succeeded().out())
          .containsPattern("cancelled \\d+ jobs?: stairs? (4.\\.\\.)?50");
      assertThat(cancel(stack, "--stair 40..60").succeeded().out()).startsWith("nothing to cancel");
      stack.start("producer");
      stack.http.awaitStatus(
          status ->
              status.path("frontier").asInt() > 3000
                  && status.at("/pipeline/idle").asBoolean(false));
      assertThat(
              InProcess.run("jobs --format csv --fields id,state,size" + url).succeeded().lines())
          .contains("stair-50-pruned,cancelled,126542")
          .noneMatch(row -> row.matches(".*,(queued|running|complete),.*"));
      assertThat(stack.http.api("jobs?all=true&limit=2&after=stair-3-pruned").toString())
          .startsWith(
              "{\"jobs\":[{\"id\":\"stair-4-pruned\",\"state\":\"complete\",\"done\":\"2\",\"size\":\"2\",\"secondsLeft\":null},")
          .endsWith("\"next\":\"stair-5-pruned\"}");

      stack
          .run("submit --stair 0..50 --url localhost:1")
          .failed(1, "nothing was queued", "no indexer answers");
      assertThat(stack.run("submit --stair 0..50 --wait" + url).succeeded().err())
          .contains("going on where");
      stack.http.awaitDone(52);
      assertThat(Checker.verified(stack.topics, Oracle.upTo(50, 3000))).isEmpty();
    }
  }

  @Test
  @Tag("slow")
  void smallJobsOvertakeWithTheNumbersThatTheyShareAndCancellingEmptiesTheQueues()
      throws IOException {
    try (Deployment stack = new Deployment(folder, Brokers.shared(), " --partitions 2")) {
      String url = " --url " + stack.http.url();
      // Hours of work: a billion candidates, among which are terms of stair 33, and a survey.
      stack.run("submit --k 2 --j 31 --strategy paper --survey 1..1e12").succeeded();
      stack.startAll();
      Program waiting = stack.start("submit --survey 1..1e12 --wait" + url);
      Program.eventually().until(() -> waiting.out().contains("queued 0 jobs"));
      Program.eventually()
          .until(
              () ->
                  Stream.of("express-producers", "express-verifiers")
                      .noneMatch(group -> stack.topics.members(group).isEmpty()));

      stack.run("submit --stair 33 --survey 5e11..5e11+100 --wait" + url).succeeded();
      Program.eventually()
          .untilAsserted(
              () ->
                  assertThat(InProcess.run("status" + url).succeeded().out())
                      .containsPattern("survey-1-1000000000000 .* running")
                      .contains("time left", "topics "));

      Program.eventually()
          .until(
              () ->
                  stack
                      .http
                      .api("jobs/survey-1-1000000000000")
                      .path("state")
                      .asString()
                      .equals("running"));

      assertThat(cancel(stack, "--all").succeeded().out()).contains("cancelled 2 jobs");
      waiting.finish().failed(1, "survey-1-1000000000000 was cancelled");
      stack.http.awaitStatus(
          status ->
              status.at("/pipeline/idle").asBoolean(false)
                  && status.path("jobsCancelled").asInt() == 1);
      for (String queue : List.of("units", "blocks", "claims")) {
        assertThat(stack.topics.values(queue)).as(queue).isEmpty();
      }
      assertThat(Checker.verified(stack.topics, Oracle.stairs(33, 33))).isEmpty();
      assertThat(command(stack, "repair").succeeded().lines())
          .containsExactly("nothing is missing");
    }
  }

  @Test
  @Tag("slow")
  void aRunSaysThatItGoesOnWithEarlierWorkUntilThatIsCancelledInItsFolder() {
    String run = "run --kafka-port 0 --partitions 2 ";
    try (Program interrupted = Program.start(folder, run + "--stair 61..70")) {
      interrupted.awaitLog("the work is about");
      interrupted.stop().failed(1, "the same command goes on");
    }
    Program.Result small = Program.run(folder, run + "--range 5000000..5000100").succeeded();
    assertThat(small.err()).contains("earlier jobs", "stairs cancel");
    assertThat(small.lines().get(0)).containsPattern("asked for +range 5000000..5000100");

    assertThat(Program.run(folder, "cancel --all").succeeded().out())
        .containsPattern("cancelled .*\\.\\.70");
    Program.Result later = Program.run(folder, run + "--survey 1..1000").succeeded();
    assertThat(later.err()).doesNotContain("earlier job");
    assertThat(later.out())
        .contains("survey 1..1000", "surveyed to")
        .doesNotContain("candidates", "complete stairs");
    assertThat(Program.run(folder, "jobs").succeeded().lines())
        .isNotEmpty()
        .allMatch(row -> row.contains("\"cancelled\""));
  }

  private static Program.Result cancel(Deployment stack, String flags) {
    return command(stack, "cancel " + flags);
  }

  private static Program.Result command(Deployment stack, String arguments) {
    return Program.run(
        stack.folder,
        "%s --url %s --bootstrap-server %s --topic-prefix %s"
            .formatted(arguments, stack.http.url(), stack.topics.address, stack.topics.prefix));
  }
}
