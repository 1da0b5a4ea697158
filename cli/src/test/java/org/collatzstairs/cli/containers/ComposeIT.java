package org.collatzstairs.cli.containers;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.collatzstairs.cli.rig.Checker;
import org.collatzstairs.cli.rig.Plainly;
import org.collatzstairs.cli.rig.Program;
import org.collatzstairs.cli.rig.Site;
import org.collatzstairs.cli.rig.Wire;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** The stack as a user starts it. */
@Tag("containers")
class ComposeIT {
  private static final int STEP = 100_000;
  private static final String METRICS =
      "exec % bash -c 'exec 3<>/dev/tcp/127.0.0.1/8080; printf \"GET /metrics HTTP/1.0\\r\\n\\r\\n\" >&3; cat <&3'";

  @TempDir Path folder;

  private int jobs = 52;
  private int last = 10_000;

  @Test
  void itScalesDuringAJobAndKeepsEverythingOverDownAndUp() {
    try (Compose compose = new Compose(folder);
        Wire wire = new Wire("127.0.0.1:" + compose.kafkaPort, "stairs")) {
      Site site = new Site("http://127.0.0.1:" + compose.httpPort);
      compose.run("up -d --build");
      assertThat(site.awaitDone(jobs).path("indexed").asInt()).isEqualTo(612_945);
      Program.eventually().until(() -> wire.members("verifiers").size() == 2);
      for (String service : List.of("broker", "producer", "verifier", "indexer")) {
        Program.eventually()
            .untilAsserted(
                () ->
                    assertThat(compose.forEach(service, "inspect -f '{{.State.Health.Status}}' %"))
                        .containsOnly("healthy"));
      }
      assertThat(compose.forEach("indexer", "exec % id -u")).containsExactly("10001");
      assertThat(compose.forEach("indexer", "port % 8080"))
          .containsExactly("127.0.0.1:" + compose.httpPort);

      compose.run("run --rm -T submit --stair 51");
      jobs++;
      CompletableFuture<String> up =
          CompletableFuture.supplyAsync(
              () -> compose.run("up -d --scale verifier=4 --scale producer=2"));
      keepBusyUntil(
          wire,
          site,
          () ->
              up.isDone()
                  && wire.members("verifiers").size() == 4
                  && wire.members("producers").size() == 2
                  && compose.forEach("verifier", METRICS).stream()
                      .allMatch(text -> text.matches("(?s).*stairs_terms_total\\S+ [1-9].*")));
      up.join();
      CompletableFuture<String> down =
          CompletableFuture.supplyAsync(
              () -> compose.run("up -d --scale verifier=1 --scale producer=1"));
      keepBusyUntil(wire, site, () -> down.isDone() && wire.members("verifiers").size() == 1);
      down.join();

      queueMore(wire);
      compose.run("down");
      compose.run("up -d");
      Set<BigInteger> expected = Plainly.upTo(51, last);
      assertThat(site.awaitDone(jobs).path("indexed").asInt()).isEqualTo(expected.size());
      assertThat(Checker.verified(wire, expected)).isEmpty();
      assertThat(compose.run("exec -T indexer stairs audit")).contains(" 0 faults");
      assertThat(
              compose
                  .run(
                      "exec -T broker /opt/kafka/bin/kafka-console-consumer.sh --bootstrap-server broker:19092"
                          + " --topic stairs.verified --isolation-level read_committed --from-beginning --max-messages 3")
                  .lines()
                  .filter(line -> line.startsWith("{\"n\":")))
          .hasSize(3);
    }
  }

  /**
   * Queues the next range whenever the last is verified, so that work flows however long scaling
   * takes.
   */
  private void keepBusyUntil(Wire wire, Site site, BooleanSupplier done) {
    queueMore(wire);
    Program.eventually()
        .until(
            () -> {
              JsonNode status = site.api("status");
              if (status.path("jobCount").asInt() == jobs
                  && status.at("/pipeline/verifiers/backlog").asInt(1)
                          + status.at("/pipeline/producers/backlog").asInt(1)
                      == 0) {
                queueMore(wire);
              }
              return done.getAsBoolean();
            });
  }

  private void queueMore(Wire wire) {
    Program.run(
            folder,
            "submit --range "
                + (last + 1)
                + ".."
                + (last + STEP)
                + " --bootstrap-server "
                + wire.address)
        .succeeded();
    last += STEP;
    jobs++;
  }
}
