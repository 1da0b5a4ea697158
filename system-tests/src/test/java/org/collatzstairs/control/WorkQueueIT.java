package org.collatzstairs.control;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import org.collatzstairs.kinds.Kinds;
import org.collatzstairs.system.rig.Brokers;
import org.collatzstairs.system.rig.KafkaTopics;
import org.collatzstairs.transport.Cluster;
import org.collatzstairs.transport.client.ClusterAdmin;
import org.collatzstairs.transport.client.TopicProvisioner;
import org.collatzstairs.transport.stage.Lane;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;

@Tag("slow")
class WorkQueueIT {
  @Test
  void workThatOutlastsItsTransactionGetsALongerOneAndIsQueuedOnce() throws IOException {
    try (KafkaTopics topics = new KafkaTopics(Brokers.shared(), KafkaTopics.freshPrefix());
        ClusterAdmin admin =
            ClusterAdmin.patient(new Cluster(topics.address, topics.prefix, Map.of()))) {
      new TopicProvisioner(admin.cluster(), 1, 1).prepare(admin, Kinds.ALL.topicsOf(Lane.MAIN));
      // Each is larger than a batch, so it is sent at once, and starts the broker's clock.
      String padding = " ".repeat(300_000);

      WorkQueue.transact(
          admin,
          Kinds.ALL,
          Duration.ofSeconds(1),
          queue -> {
            Flux.range(0, 5)
                .delayElements(Duration.ofSeconds(1))
                .toIterable()
                .forEach(
                    part -> queue.add(Kinds.TERMS, Lane.MAIN, (part + padding).getBytes(UTF_8)));
            queue.commit();
            return true;
          });

      assertThat(topics.values("units"))
          .map(String::strip)
          .containsExactly("0", "1", "2", "3", "4");
    }
  }
}
