package org.collatzstairs.control;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.collatzstairs.kinds.Kind;
import org.collatzstairs.kinds.Kinds;
import org.collatzstairs.schemas.work.QueuedJob;
import org.collatzstairs.transport.Topic;
import org.collatzstairs.transport.client.ClusterAdmin;
import org.collatzstairs.transport.client.KafkaClients;
import org.collatzstairs.transport.client.KafkaFailures;
import org.collatzstairs.transport.client.Polling;
import org.collatzstairs.transport.client.RoundRobinPartitioner;
import org.collatzstairs.transport.stage.Backlog;
import org.collatzstairs.transport.stage.Lane;
import org.collatzstairs.transport.stage.Role;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Mono;
import reactor.util.retry.Retry;

/**
 * The right to queue work, for one transaction.
 *
 * <p>What is queued depends on what was queued before, so reading and writing must be one step. All
 * who queue share a transactional id: whoever starts later fences the one before, whose commit then
 * fails. One thread owns it.
 */
final class WorkQueue implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(WorkQueue.class);
  private static final String ID = "submit";
  private static final int RETRIES = 11;

  /** Kafka allows 15 minutes by default. */
  private static final long LONGEST_MILLIS = Duration.ofMinutes(14).toMillis();

  /** Commands that are given together fence each other for a moment, which is not worth a word. */
  private static final Duration QUIET = Duration.ofSeconds(20);

  private static final Pattern JOB = Pattern.compile("\"job\"\\s*:\\s*\"([^\"]*)\"");

  private final ClusterAdmin admin;
  private final Kinds kinds;
  private final Producer<byte[], byte[]> producer;
  private final Map<Topic, RoundRobinPartitioner> partitioners = new EnumMap<>(Topic.class);
  private final List<Backlog> taken = new ArrayList<>();
  private final Thread release = new Thread(this::release, "release-queue");
  private boolean begun;

  /** A killed owner stalls the producers for as long as {@code timeout}. */
  WorkQueue(ClusterAdmin admin, Kinds kinds, Duration timeout) {
    this.kinds = kinds;
    this.admin = admin;
    int partitions = admin.awaitTopic(Topic.UNITS).partitions().size();
    // It may write jobs, and the parts of two lanes.
    this.producer =
        KafkaClients.transactional(
            admin.cluster(), ID, timeout.plusMillis(40L * partitions), 3 * partitions);
  }

  /**
   * Does some work with a queue of its own, and again while it is fenced or Kafka fails. The work
   * must read anew what it depends on. {@code timeout} is a first guess: each further attempt gets
   * at least twice the time that the one before has taken.
   */
  static <T> T transact(
      ClusterAdmin admin, Kinds kinds, Duration timeout, Function<WorkQueue, T> work) {
    long start = System.nanoTime();
    AtomicLong millis = new AtomicLong(timeout.toMillis());
    return Polling.once(
            () -> {
              long attempt = System.nanoTime();
              try (WorkQueue queue =
                  new WorkQueue(
                      admin, kinds, Duration.ofMillis(Math.min(millis.get(), LONGEST_MILLIS)))) {
                return work.apply(queue);
              } finally {
                millis.accumulateAndGet(2 * since(attempt).toMillis(), Math::max);
              }
            })
        .onErrorMap(
            failure ->
                failure instanceof KafkaException || failure instanceof IllegalStateException,
            failure -> new KafkaException("the queue could not be changed", failure))
        .retryWhen(
            Retry.backoff(RETRIES, Duration.ofMillis(400))
                .maxBackoff(Duration.ofSeconds(20))
                .jitter(1)
                .filter(
                    failure ->
                        failure instanceof KafkaException kafka && !KafkaFailures.isFatal(kafka))
                // Fails in turn if the broker is gone.
                .doBeforeRetryAsync(
                    retry -> Polling.once(() -> admin.awaitTopic(Topic.JOBS)).then())
                .doAfterRetry(
                    retry -> {
                      if (since(start).compareTo(QUIET) > 0) {
                        LOG.warn(
                            "the queue is not changed yet, so this starts again: {}",
                            KafkaFailures.describe(admin.cluster(), retry.failure()));
                      }
                    })
                .onRetryExhaustedThrow((spec, last) -> last.failure()))
        .blockOptional()
        .orElseThrow();
  }

  /** The id of the job that a part belongs to; empty if it names none. */
  static String jobOf(ConsumerRecord<byte[], byte[]> part) {
    Matcher job = JOB.matcher(part.value() == null ? "" : new String(part.value(), UTF_8));
    return job.find() ? job.group(1) : "";
  }

  void add(Kind kind, Lane lane, byte[] part) {
    send(kinds.label(kind, lane.parts()).apply(partitioner(lane.parts()).record(part)));
  }

  void add(QueuedJob queued, Optional<BigInteger> size) {
    Kind kind = kinds.of(queued.job());
    Topic topic = kind.topics().jobs();
    send(
        kinds
            .label(kind, topic)
            .apply(
                new ProducerRecord<>(
                    admin.cluster().nameOf(topic),
                    queued.job().id().getBytes(UTF_8),
                    queued.encode(size))));
  }

  /**
   * Empties a stage's queue, and returns what was in it. The stage stands still until this queue is
   * closed.
   */
  List<ConsumerRecord<byte[], byte[]>> take(Backlog backlog) {
    if (backlog.records().isEmpty()) {
      return List.of();
    }
    begin();
    if (taken.isEmpty()) {
      Runtime.getRuntime().addShutdownHook(release);
    }
    taken.add(backlog);
    return backlog.take(producer);
  }

  /** Queues a record that was taken again, as it is. */
  void putBack(Role role, ConsumerRecord<byte[], byte[]> record) {
    ProducerRecord<byte[], byte[]> copy = partitioner(role.input()).record(record.value());
    record.headers().forEach(copy.headers()::add);
    send(copy);
  }

  /** Makes all that was added visible at once. */
  void commit() {
    if (begun) {
      producer.commitTransaction();
      begun = false;
      taken.forEach(Backlog::delete);
    }
  }

  @Override
  public void close() {
    try {
      if (!taken.isEmpty()) {
        Runtime.getRuntime().removeShutdownHook(release);
        if (begun) {
          producer.abortTransaction();
        }
      }
    } catch (KafkaException | IllegalStateException e) {
      LOG.debug("the stages go on at the time-out, or at the next attempt", e);
    } finally {
      producer.close(Duration.ZERO);
    }
  }

  /**
   * Aborts the transaction from outside, so that Ctrl-C does not leave the stages standing until
   * its time-out.
   */
  private void release() {
    Mono.fromCompletionStage(
            admin
                .client()
                .fenceProducers(List.of(admin.cluster().topicPrefix() + "." + ID))
                .all()
                .toCompletionStage())
        .onErrorComplete()
        .take(Duration.ofSeconds(5))
        .block();
  }

  private static Duration since(long nanos) {
    return Duration.ofNanos(System.nanoTime() - nanos);
  }

  private RoundRobinPartitioner partitioner(Topic topic) {
    return partitioners.computeIfAbsent(
        topic, first -> new RoundRobinPartitioner(admin.awaitTopic(topic)));
  }

  private void begin() {
    if (!begun) {
      producer.beginTransaction();
      begun = true;
    }
  }

  private void send(ProducerRecord<byte[], byte[]> record) {
    begin();
    KafkaClients.send(producer, record);
  }
}
