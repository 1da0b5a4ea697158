package org.collatzstairs.system.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.collatzstairs.system.rig.Brokers;
import org.collatzstairs.system.rig.Checker;
import org.collatzstairs.system.rig.Deployment;
import org.collatzstairs.system.rig.HttpEndpoint;
import org.collatzstairs.system.rig.Oracle;
import org.collatzstairs.system.rig.Program;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Queueing jobs, and the bounds on what is queued. */
@Tag("slow")
class SubmitIT {
  @TempDir Path folder;

  @Test
  void overlappingSelectionsSubmittedAtOncePublishEachNumberOnce() throws IOException {
    try (Deployment stack = new Deployment(folder)) {
      Stream.of(
              "--stair 0..25",
              "--range 1..2000 --stair 20..30",
              "--k 2..4 --j 1..12 --strategy paper",
              "--range 1000..3000")
          .map(selection -> stack.start("submit " + selection))
          .toList()
          .forEach(submit -> submit.finish().succeeded());
      stack.startAll();
      stack.http.awaitDone(31 + 36 + 2);
      assertThat(Checker.verified(stack.topics, Oracle.upTo(30, 3000))).isEmpty();

      // The same prefix in another cluster: this indexer has the job, and must not be believed.
      try (Brokers other = Brokers.embedded(Files.createDirectory(folder.resolve("other")))) {
        Program.run(
                folder,
                "submit --stair 3 --wait --partitions 1 --url %s --bootstrap-server %s --topic-prefix %s"
                    .formatted(stack.http.url(), other.address(), stack.topics.prefix))
            .failed(1, "the indexer at --url reads");
      }

      stack.run("submit --stair 3 --force").succeeded();
      Program.eventually()
          .untilAsserted(
              () ->
                  assertThat(Checker.verified(stack.topics, Oracle.upTo(30, 3000)))
                      .containsExactlyInAnyOrder("twice: 5", "twice: 32"));
    }
  }

  @Test
  void aSubmitThatIsKilledQueuesNothing() throws IOException {
    try (Deployment stack = new Deployment(folder)) {
      stack.run("submit --stair 3").succeeded();
      List<String> units = stack.topics.values("units");
      long written = stack.topics.written("units");
      try (Program endless = stack.start("submit --range 1..1e15 --max-candidates 1e16")) {
        Program.eventually().until(() -> stack.topics.written("units") > written);
        assertThat(endless.isAlive()).isTrue();
      }
      stack.run("submit --stair 3").succeeded();
      assertThat(stack.topics.values("jobs")).hasSize(1);
      assertThat(stack.topics.values("units")).containsExactlyInAnyOrderElementsOf(units);
    }
  }

  @Test
  void withNoVerifierTheProducerPausesAtABoundedBacklog() throws IOException {
    try (Deployment stack = new Deployment(folder, Brokers.shared(), " --partitions 1")) {
      // A billion candidates: a million records.
      stack.run("submit --k 2 --j 31 --strategy paper").succeeded();
      HttpEndpoint producer = new HttpEndpoint(stack.start("producer").awaitLog("http://\\S+"));
      stack.start("indexer");
      Program.eventually().until(() -> stack.topics.written("candidates") >= 160);
      long[] before = {0};
      Program.eventually()
          .during(Duration.ofSeconds(3))
          .until(
              () -> {
                long previous = before[0];
                before[0] = stack.topics.written("candidates");
                return before[0] == previous;
              });
      assertThat(before[0]).isLessThan(1000);
      assertThat(stack.topics.members("producers")).hasSize(1);
      try (Program waiting = stack.start("submit --stair 3 --wait --url " + stack.http.url())) {
        waiting.awaitLog("no verifier runs");
      }

      long made = producer.metric("stairs_candidates_total");
      stack.start("verifier");
      stack.start("verifier");
      Program.eventually().until(() -> producer.metric("stairs_candidates_total") > made);
      stack.http.awaitStatus(
          status ->
              status
                  .path("warnings")
                  .toString()
                  .contains("more verifiers (2) than partitions (1)"));
    }
  }
}
