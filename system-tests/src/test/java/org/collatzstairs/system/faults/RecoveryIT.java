package org.collatzstairs.system.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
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

/** Single faults, and how the services come back from each. */
@Tag("faults")
class RecoveryIT {
  private static final Duration OUTAGE = Duration.ofSeconds(Integer.getInteger("faults.outage", 0));

  @TempDir Path folder;

  @Test
  void theGroupGoesOnAtOnceAfterSigtermAndWithin20SecondsAfterSigkill() throws IOException {
    try (Deployment stack = new Deployment(folder)) {
      List<Program> verifiers = Stream.generate(() -> stack.start("verifier")).limit(3).toList();
      Program.eventually().until(() -> stack.topics.members("verifiers").size() == 3);

      String id = verifiers.get(0).awaitLog("(verifier-\\w+) has partitions");
      verifiers.get(0).stop().succeeded();
      assertThat(stack.topics.members("verifiers")).doesNotContain(id);

      Program.eventually().until(() -> stack.topics.members("verifiers").size() == 2);
      verifiers.get(1).close();
      Program.eventually()
          .atMost(Duration.ofSeconds(20))
          .until(
              () ->
                  verifiers
                      .get(2)
                      .err()
                      .strip()
                      .endsWith(IntStream.range(0, 12).boxed().toList().toString()));
    }
  }

  @Test
  @Tag("lengthy")
  void servicesWaitForABrokerThatIsNotUpYetAndCarryOnAfterAnOutage() throws Exception {
    try (Brokers broker = Brokers.embedded(folder);
        Deployment stack = new Deployment(folder, broker.address(), "")) {
      broker.kill(0);
      List<Program> services = stack.startAll();
      List<HttpEndpoint> sites =
          services.stream()
              .map(service -> new HttpEndpoint(service.awaitLog("http://\\S+")))
              .toList();
      services.forEach(service -> service.awaitLog("no Kafka broker answers"));
      broker.start(0).awaitLog("listening on");
      stack.run("submit --stair 0..48").succeeded();

      Program.eventually().until(() -> stack.topics.written("verified") > 0);
      broker.kill(0);
      Program.eventually()
          .atMost(OUTAGE.plus(Program.PATIENCE))
          .during(OUTAGE)
          .until(() -> sites.stream().allMatch(http -> http.get("/health").statusCode() == 503));
      assertThat(stack.http.api("numbers/27").path("stair").asInt()).isEqualTo(109);
      broker.start(0);

      stack.http.awaitDone(49);
      Program.eventually()
          .until(() -> sites.stream().allMatch(http -> http.get("/health").statusCode() == 200));
      assertThat(Checker.verified(stack.topics, Oracle.stairs(0, 48))).isEmpty();
    }
  }

  /** On a small file system of its own, in a private mount namespace. */
  @Test
  void aFullDiskGivesAClearErrorAndTheJobFinishesOnceThereIsRoom() throws Exception {
    Files.writeString(
        folder.resolve("script"),
        """
        mkdir disk && mount -t tmpfs -o size=80m tmpfs disk || exit 9
        run() { "$STAIRS" run --stair 0..50 --kafka-port 0 --data-dir disk/data; }
        run && exit 8
        mount -o remount,size=500m disk && run && cp -r disk/data/index index
        """);
    Program.shell(folder, "unshare --map-root-user --mount sh script")
        .failed(0, "is full", "Make room");
    assertThat(Checker.index(folder.resolve("index"), Oracle.stairs(0, 50))).isEmpty();
  }
}
