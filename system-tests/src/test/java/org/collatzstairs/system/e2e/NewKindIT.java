package org.collatzstairs.system.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.collatzstairs.control.Cancellation;
import org.collatzstairs.control.Repair;
import org.collatzstairs.core.Scope;
import org.collatzstairs.indexer.http.HttpApi;
import org.collatzstairs.indexer.store.Audit;
import org.collatzstairs.kinds.Kinds;
import org.collatzstairs.schemas.work.Job;
import org.collatzstairs.system.rig.HttpEndpoint;
import org.collatzstairs.system.rig.KafkaTopics;
import org.collatzstairs.system.rig.Program;
import org.collatzstairs.transport.Topic;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** A kind that the source does not know goes all the way, as one more value in the list. */
@Tag("slow")
class NewKindIT {
  private static final OddCountKind ODD = new OddCountKind();
  private static final Kinds KINDS = new Kinds(List.of(Kinds.TERMS, Kinds.SURVEYS, ODD));

  @TempDir Path folder;

  @Test
  void itWaitsForServicesThatKnowItAndIsThenDoneCheckedSummedAndCancelledLikeAnyOther()
      throws Exception {
    try (PipelineOfKinds pipeline = new PipelineOfKinds(KINDS, folder.resolve("index"))) {
      KafkaTopics topics = pipeline.topics;
      pipeline.submit(
          new Job("odd", range(1, 3001)),
          new Job("odd", range(5000, 6000)),
          new Job("survey", range(1, 100)));

      try (Program older =
          Program.start(
              folder,
              "producer --bootstrap-server "
                  + topics.address
                  + " --topic-prefix "
                  + topics.prefix)) {
        older.awaitLog("the kind 'odd', which this release does not know");
      }
      assertThat(topics.written("claims")).isZero();
      assertThat(
              new Cancellation(pipeline.admin, KINDS, pipeline.node.query())
                  .cancel(Set.of("odd-5000-6000"), job -> false))
          .hasSize(1);

      try (Producer<byte[], byte[]> forger = topics.producer(Map.of())) {
        forger
            .send(
                KINDS
                    .label(ODD, Topic.CLAIMS)
                    .apply(
                        new ProducerRecord<>(
                            topics.prefix + ".claims",
                            ODD.encode(new OddCountKind.Odds(range(1, 10), 4)))))
            .get();
      }
      pipeline.startStages(ODD.topics().lane());
      try (HttpApi api = pipeline.serve()) {
        HttpEndpoint http = new HttpEndpoint("http://127.0.0.1:" + api.port());
        JsonNode status = http.awaitDone(2);
        assertThat(status.path("siftedTo").asString()).isEqualTo("3001");
        assertThat(status.path("surveyedTo").asString()).isEqualTo("100");
        assertThat(status.at("/pipeline/odds/numbers").asInt()).isEqualTo(3001);
        assertThat(http.api("odd")).hasToString("{\"siftedTo\":\"3001\",\"odd\":1501}");
        assertThat(http.api("jobs").findValuesAsString("state")).containsExactly("cancelled");
      }
      assertThat(topics.values("rejected"))
          .singleElement()
          .asString()
          .contains("there are 5 odd numbers");
      assertThat(
              new Repair(pipeline.admin, KINDS, pipeline.node.query(), true)
                  .queueMissing(job -> true)
                  .isEmpty())
          .isTrue();
      Program.eventually()
          .untilAsserted(
              () ->
                  assertThat(topics.records("completed"))
                      .map(ConsumerRecord::key)
                      .containsExactlyInAnyOrder("odd-1-3001", "survey-1-100"));
      Audit audit = pipeline.stopAndAudit();
      assertThat(audit.blocks()).isGreaterThan(2);
      assertThat(audit.examples()).isEmpty();
    }
  }

  private static Scope.Range range(long from, long to) {
    return new Scope.Range(BigInteger.valueOf(from), BigInteger.valueOf(to));
  }
}
