package org.collatzstairs.transport.stage;

import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import reactor.core.publisher.Flux;

/** What a stage does with each record. Its own thread makes all the calls. */
@FunctionalInterface
public interface Step {
  /** The records that follow from one, lazily. It must take any bytes without failing. */
  Flux<ProducerRecord<byte[], byte[]>> apply(ConsumerRecord<byte[], byte[]> record, Tally tally);

  /** Whether the next stage is so far behind that this one should take no more records. */
  default boolean mustWait() {
    return false;
  }
}
