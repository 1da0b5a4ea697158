package org.collatzstairs.verifier;

import io.micrometer.core.instrument.MeterRegistry;
import java.util.function.UnaryOperator;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.collatzstairs.kinds.Kind;
import org.collatzstairs.kinds.KindStep;
import org.collatzstairs.kinds.Kinds;
import org.collatzstairs.schemas.Rejection;
import org.collatzstairs.transport.Cluster;
import org.collatzstairs.transport.Topic;
import org.collatzstairs.transport.client.TopicProvisioner;
import org.collatzstairs.transport.stage.Lane;
import org.collatzstairs.transport.stage.Stage;
import org.collatzstairs.transport.stage.Step;
import org.collatzstairs.transport.stage.Tally;
import reactor.core.publisher.Flux;

/** Claims of one kind in, verified results and rejections out. */
public final class VerifierStep implements Step, Kind.Verdicts {
  private final Kind kind;
  private final String results;
  private final String rejections;
  private final UnaryOperator<ProducerRecord<byte[], byte[]>> label;

  VerifierStep(Kinds kinds, Kind kind, Cluster cluster) {
    this.kind = kind;
    this.results = cluster.nameOf(kind.topics().results());
    this.rejections = cluster.nameOf(Topic.REJECTED);
    this.label = kinds.label(kind, kind.topics().results());
  }

  /** One verifier of a lane. It keeps up to one core busy. */
  public static Stage stage(
      Kinds kinds, Lane lane, TopicProvisioner topics, MeterRegistry registry) {
    return KindStep.stage(
        kinds,
        lane.verifier(),
        topics,
        registry,
        admin ->
            new KindStep(
                kinds,
                lane.verifier(),
                admin.cluster(),
                kind -> new VerifierStep(kinds, kind, admin.cluster()),
                () -> false));
  }

  @Override
  public Flux<ProducerRecord<byte[], byte[]>> apply(
      ConsumerRecord<byte[], byte[]> claim, Tally tally) {
    return kind.verify(claim.value() == null ? new byte[0] : claim.value(), tally, this);
  }

  @Override
  public ProducerRecord<byte[], byte[]> verified(byte[] key, byte[] value) {
    return label.apply(new ProducerRecord<>(results, key, value));
  }

  @Override
  public ProducerRecord<byte[], byte[]> rejected(Rejection rejection) {
    return new ProducerRecord<>(rejections, rejection.encode());
  }
}
