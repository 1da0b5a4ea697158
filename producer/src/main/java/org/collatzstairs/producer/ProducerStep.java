package org.collatzstairs.producer;

import io.micrometer.core.instrument.MeterRegistry;
import java.util.function.UnaryOperator;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.collatzstairs.kinds.Kind;
import org.collatzstairs.kinds.KindStep;
import org.collatzstairs.kinds.Kinds;
import org.collatzstairs.schemas.BadRecordException;
import org.collatzstairs.transport.client.KafkaFailures;
import org.collatzstairs.transport.client.RoundRobinPartitioner;
import org.collatzstairs.transport.client.TopicProvisioner;
import org.collatzstairs.transport.stage.Backpressure;
import org.collatzstairs.transport.stage.Lane;
import org.collatzstairs.transport.stage.Stage;
import org.collatzstairs.transport.stage.Step;
import org.collatzstairs.transport.stage.Tally;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Parts of one kind in, claims out. */
public final class ProducerStep implements Step {
  private final Kind kind;
  private final Backpressure verifiers;
  private final RoundRobinPartitioner partitioner;
  private final UnaryOperator<ProducerRecord<byte[], byte[]>> label;

  private ProducerStep(Kinds kinds, Kind kind, Lane lane, Backpressure verifiers) {
    this.kind = kind;
    this.verifiers = verifiers;
    this.partitioner = new RoundRobinPartitioner(verifiers.topic());
    this.label = kinds.label(kind, lane.claims());
  }

  /** One producer of a lane. It keeps up to one core busy. */
  public static Stage stage(
      Kinds kinds, Lane lane, TopicProvisioner topics, MeterRegistry registry) {
    return KindStep.stage(
        kinds,
        lane.producer(),
        topics,
        registry,
        admin -> {
          Backpressure verifiers = new Backpressure(admin, lane);
          return new KindStep(
              kinds,
              lane.producer(),
              admin.cluster(),
              kind -> new ProducerStep(kinds, kind, lane, verifiers),
              verifiers::isFull);
        });
  }

  @Override
  public Flux<ProducerRecord<byte[], byte[]>> apply(
      ConsumerRecord<byte[], byte[]> part, Tally tally) {
    return kind.produce(part.value(), tally)
        .map(partitioner::record)
        .map(label)
        .doOnNext(claim -> verifiers.written())
        .onErrorResume(
            BadRecordException.class,
            bad -> {
              KafkaFailures.skipped(part, bad);
              tally.add(Tally.SKIPPED, 1);
              return Mono.empty();
            });
  }
}
