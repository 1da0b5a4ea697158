package org.collatzstairs.kinds;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.collatzstairs.schemas.BadRecordException;
import org.collatzstairs.transport.Cluster;
import org.collatzstairs.transport.PipelineException;
import org.collatzstairs.transport.Topic;
import org.collatzstairs.transport.TopicReader;
import org.collatzstairs.transport.client.KafkaFailures;
import org.collatzstairs.transport.stage.Step;
import org.collatzstairs.transport.stage.Tally;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Flux;

/**
 * Lets a kind read its verified results before a step. They only make it faster, so the step goes
 * on if they cannot be read.
 */
final class LearningStep implements Step {
  private static final long PAUSE_NANOS = 3_000_000_000L;

  private final TopicReader results;
  private final Consumer<ConsumerRecord<byte[], byte[]>> learner;
  private final Step step;

  // A step that was cancelled may still be ending on another thread.
  private final Map<Integer, Long> positions = new ConcurrentHashMap<>();
  private volatile long dueNanos = System.nanoTime();

  private LearningStep(
      TopicReader results, Consumer<ConsumerRecord<byte[], byte[]>> learner, Step step) {
    this.results = results;
    this.learner = learner;
    this.step = step;
  }

  static Step ifWanted(Kinds kinds, Kind kind, Cluster cluster, Step step) {
    Topic topic = kind.topics().results();
    Optional<Consumer<byte[]>> learner =
        kind instanceof BlockKind<?> blocks ? blocks.learner() : Optional.empty();
    if (learner.isEmpty()) {
      return step;
    }
    return new LearningStep(
        TopicReader.of(cluster, topic).untilEnd(),
        record -> {
          try {
            if (kinds.is(kind, topic, record)) {
              learner.get().accept(record.value());
            }
          } catch (BadRecordException e) {
            KafkaFailures.skipped(record, e);
          }
        },
        step);
  }

  @Override
  public Flux<ProducerRecord<byte[], byte[]>> apply(
      ConsumerRecord<byte[], byte[]> record, Tally tally) {
    if (System.nanoTime() - dueNanos >= 0) {
      catchUp();
      dueNanos = System.nanoTime() + PAUSE_NANOS;
    }
    return step.apply(record, tally);
  }

  private void catchUp() {
    try {
      results
          .from(positions)
          .batches()
          .doOnNext(
              batch -> {
                batch.records().forEach(learner);
                positions.putAll(batch.positions());
              })
          .blockLast();
    } catch (KafkaException | PipelineException e) {
      LoggerFactory.getLogger(LearningStep.class).debug("going on without the verified results", e);
    }
  }
}
