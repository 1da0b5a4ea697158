package org.collatzstairs.transport.stage;

import io.micrometer.core.instrument.MeterRegistry;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.collatzstairs.transport.Cluster;
import org.collatzstairs.transport.Topic;
import org.collatzstairs.transport.client.ClusterAdmin;
import org.collatzstairs.transport.client.KafkaClients;
import org.collatzstairs.transport.client.KafkaFailures;
import org.collatzstairs.transport.client.Service;
import org.collatzstairs.transport.client.TopicProvisioner;

/**
 * The transactional loop: poll, turn the records into a Flux of records, and send those with the
 * consumed offsets in one transaction.
 *
 * <p>No transaction spans a poll, so none spans a rebalance. After any failure both clients are
 * replaced: the new producer settles the open transaction, and the new consumer starts from the
 * offsets that were committed. That is the only recovery, and it never skips a record.
 */
public final class Stage extends Service {
  private static final Duration POLL = Duration.ofMillis(100);
  private static final Duration PAUSE = Duration.ofMillis(500);
  // After an idle time, transactions start short and then double, so the next stage soon has work.
  private static final long FIRST_NANOS = Duration.ofMillis(25).toNanos();
  private static final long TRANSACTION_NANOS = Duration.ofMillis(400).toNanos();
  private static final long TRANSACTION_BYTES = 32 << 20;

  /** How long a killed writer can stall readers. */
  private static final Duration TIMEOUT = Duration.ofSeconds(10);

  /** What each partition that a transaction writes to adds: a marker, and two syncs. */
  private static final Duration TIMEOUT_PER_PARTITION = Duration.ofMillis(20);

  private final Role role;
  private final List<Topic> topics;
  private final Function<ClusterAdmin, Step> steps;
  private final StageMeters meters;
  private final String member;
  private int failuresInARow;
  private long budgetNanos = FIRST_NANOS;

  /**
   * A member of the role's group, which works on these topics and has a metric for each of these
   * counts. {@code steps} makes its step anew for each connection.
   */
  public Stage(
      Role role,
      TopicProvisioner provisioner,
      List<Topic> topics,
      MeterRegistry registry,
      List<StageMeters.Count> counts,
      Function<ClusterAdmin, Step> steps) {
    super(role.toString(), provisioner, topics);
    this.role = role;
    this.topics = topics;
    this.steps = steps;
    this.member =
        role.memberPrefix()
            + HexFormat.of().toHexDigits(new SecureRandom().nextLong()).substring(4);
    this.meters = new StageMeters(role, member, registry, counts);
  }

  @Override
  protected void work(ClusterAdmin admin) {
    Cluster cluster = admin.cluster();
    // A record too large for the usual time-out gets a longer one, until it is through.
    int doublings = Math.max(0, Math.min(failuresInARow - 1, 3));
    int partitions =
        topics.stream()
            .mapToInt(topic -> admin.awaitTopic(topic).partitions().size())
            .max()
            .orElseThrow();
    Duration timeout = TIMEOUT.plus(TIMEOUT_PER_PARTITION.multipliedBy(partitions));
    Producer<byte[], byte[]> producer =
        KafkaClients.transactional(
            cluster, member, timeout.multipliedBy(1L << doublings), partitions);
    try (StageConsumer consumer = new StageConsumer(cluster, role, member, log());
        ConsumedRecordDeleter deleter =
            new ConsumedRecordDeleter(admin, this::connected, this::complain);
        Step step = steps.apply(admin)) {
      connected();
      while (!stopping() && !consumer.isDropped() && (doublings == 0 || failuresInARow > 0)) {
        boolean waiting = step.mustWait();
        consumer.poll(waiting ? PAUSE : consumer.hasNext() ? Duration.ZERO : POLL, waiting);
        boolean ready =
            consumer.hasNext()
                ? step.awaitReady(consumer.peek(), POLL)
                : consumer.hasOffsetsToCommit();
        if (ready && !waiting) {
          deleter.consumed(transact(producer, step, consumer));
          budgetNanos = Math.min(2 * budgetNanos, TRANSACTION_NANOS);
        } else if (!waiting && consumer.lag() == 0) {
          budgetNanos = FIRST_NANOS;
        }
        meters.lag(consumer.lag());
        deleter.tick();
      }
    } finally {
      producer.close(Duration.ZERO);
    }
    if (stopping() && (role.lane().equals(Lane.MAIN) || meters.hasCommitted())) {
      log().info("{} stopped: {}", member, meters);
    }
  }

  private Map<TopicPartition, OffsetAndMetadata> transact(
      Producer<byte[], byte[]> producer, Step step, StageConsumer consumer) {
    long deadline = System.nanoTime() + budgetNanos;
    AtomicLong bytes = new AtomicLong();
    try {
      producer.beginTransaction();
      for (int taken = 0;
          consumer.hasNext()
              && (taken == 0 || (bytes.get() < TRANSACTION_BYTES && System.nanoTime() < deadline))
              && step.awaitReady(consumer.peek(), Duration.ZERO);
          taken++) {
        ConsumerRecord<byte[], byte[]> input = consumer.peek();
        // A send blocks while the client's buffer is full, and so holds the Flux back.
        step.apply(input, consumer.take())
            .doOnNext(
                output -> {
                  KafkaClients.send(producer, output);
                  bytes.setPlain(bytes.getPlain() + output.value().length);
                })
            .then()
            .block();
      }
      Tally total = new Tally();
      Map<TopicPartition, OffsetAndMetadata> offsets = consumer.drainOffsets(total);
      producer.sendOffsetsToTransaction(offsets, consumer.group());
      producer.commitTransaction();
      failuresInARow = 0;
      meters.committed(total);
      return offsets;
    } catch (KafkaException | IllegalStateException e) {
      // The client reports some states that a time-out leaves it in as illegal.
      failuresInARow++;
      meters.aborted();
      if (KafkaFailures.isFenced(e)) {
        throw new KafkaException(
            "a transaction timed out, or a command has rewritten the queue, so its records will be read again");
      }
      throw new KafkaException("a transaction failed, so its records will be read again", e);
    }
  }
}
