package org.collatzstairs.verifier;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.collatzstairs.kinds.Kinds;
import org.collatzstairs.transport.Cluster;
import org.collatzstairs.transport.stage.Tally;
import org.junit.jupiter.api.Test;

class VerifierStepTest {
  private static final String GOOD = "{\"n\":\"113\",\"j\":4,\"k\":4,\"bvc\":\"01\"}";
  private static final String TERM =
      "stairs.verified {\"n\":\"113\",\"stair\":10,\"steps\":12,\"j\":4,\"k\":4,\"bvc\":\"01\"}";

  private final Tally tally = new Tally();

  @Test
  void aBadLineCostsItsNeighboursNothing() {
    assertThat(outputs((GOOD + "\r\n\n{\"n\":\n" + GOOD + "\n").getBytes(UTF_8)))
        .containsExactly(
            TERM,
            "stairs.rejected {\"reason\":\"MALFORMED\",\"detail\":\"the line is not a JSON object\",\"input\":\"{\\\"n\\\":\"}",
            TERM);
    assertThat(tally.counts()).isEqualTo(Map.of("VERIFIED", 2L, "MALFORMED", 1L));
  }

  @Test
  void aTermIsPublishedInOneSpellingHoweverItsCandidateWasWritten() {
    List<String> lines =
        List.of(
            GOOD.replace("113", "226/2"),
            GOOD.replace("113", "113/1"),
            GOOD.replace("113", "0113"),
            GOOD.replace(",\"j\"", ",\"stair\":10,\"steps\":12,\"j\""),
            GOOD.replace("}", ",\"source\":\"computed\"}"));
    assertThat(outputs(String.join("\n", lines).getBytes(UTF_8))).hasSize(5).containsOnly(TERM);
  }

  @Test
  void aRecordWithoutALineIsRejectedOnce() {
    for (byte[] value : new byte[][] {null, {}, {'\n', ' '}}) {
      assertThat(outputs(value)).singleElement().asString().contains("MALFORMED");
    }
  }

  @Test
  void anOversizedRecordIsRejectedWhole() {
    assertThat(outputs("x\n".repeat(2_000_000).getBytes(UTF_8)))
        .singleElement()
        .asString()
        .contains("TOO_LARGE");
  }

  private List<String> outputs(byte[] value) {
    return new VerifierStep(Kinds.ALL, Kinds.TERMS, Cluster.at("localhost:9092"))
        .apply(new ConsumerRecord<>("stairs.candidates", 0, 0, null, value), tally)
        .map(record -> record.topic() + " " + new String(record.value(), UTF_8))
        .collectList()
        .block();
  }
}
