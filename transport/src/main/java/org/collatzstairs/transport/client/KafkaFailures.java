package org.collatzstairs.transport.client;

import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidProducerEpochException;
import org.apache.kafka.common.errors.InvalidTopicException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.ProducerFencedException;
import org.apache.kafka.common.errors.SslAuthenticationException;
import org.apache.kafka.common.errors.UnsupportedVersionException;
import org.collatzstairs.schemas.BadRecordException;
import org.collatzstairs.transport.Batch;
import org.collatzstairs.transport.Cluster;
import org.collatzstairs.transport.PipelineException;
import org.slf4j.LoggerFactory;

/** Classes Kafka's failures by the recovery they need, and puts them in words without secrets. */
public final class KafkaFailures {
  private KafkaFailures() {}

  /**
   * The failure as Kafka's, if its client threw it. The client also throws other types, as when a
   * connection to a dead broker's port meets itself and reads its own request as the answer.
   */
  static Optional<KafkaException> ofClient(RuntimeException failure) {
    if (failure instanceof KafkaException own) {
      return Optional.of(own);
    }
    return Stream.of(failure.getStackTrace())
        .map(StackTraceElement::getClassName)
        .filter(
            name ->
                !name.startsWith("java.") && !name.startsWith("jdk.") && !name.startsWith("sun."))
        .findFirst()
        .filter(thrower -> thrower.startsWith("org.apache.kafka."))
        .map(thrower -> new KafkaException(failure));
  }

  /** Whether only the operator can mend it. Everything else passes with fresh clients. */
  public static boolean isFatal(KafkaException failure) {
    return causes(failure)
        .anyMatch(
            cause ->
                cause instanceof AuthenticationException
                    || cause instanceof AuthorizationException
                    || cause instanceof UnsupportedVersionException
                    || cause instanceof PolicyViolationException
                    || cause instanceof InvalidTopicException);
  }

  /** Whether a transaction timed out, or another producer has taken its id. */
  public static boolean isFenced(RuntimeException failure) {
    return causes(failure)
        .anyMatch(
            cause ->
                cause instanceof ProducerFencedException
                    || cause instanceof InvalidProducerEpochException);
  }

  /** The failure as one that ends a command. */
  public static PipelineException fatal(Cluster cluster, KafkaException failure) {
    String cause = describe(cluster, failure);
    if (causes(failure).anyMatch(PolicyViolationException.class::isInstance)) {
      return new PipelineException(
          "the policy of the cluster at "
              + cluster.bootstrapServer()
              + " refuses our topics: "
              + cause
              + "; try another --partitions or --replication-factor, or create them as docs/topics.md describes");
    }
    if (causes(failure).anyMatch(SslAuthenticationException.class::isInstance)) {
      return new PipelineException(
          "the TLS handshake with the broker at "
              + cluster.bootstrapServer()
              + " failed: "
              + cause
              + "; check the ssl settings in --command-config");
    }
    return new PipelineException(
        isFatal(failure)
            ? "the broker at "
                + cluster.bootstrapServer()
                + " refuses us: "
                + cause
                + "; check --command-config and the ACLs"
            : cause);
  }

  /** The innermost message, with every secret of the cluster's properties blotted out. */
  public static String describe(Cluster cluster, Throwable failure) {
    // A missing file or class gives only its name, and the failure around it says what it is for.
    String message =
        causes(failure)
            .filter(cause -> !(cause instanceof FileSystemException))
            .filter(cause -> !(cause instanceof ClassNotFoundException))
            .map(Throwable::getMessage)
            .filter(Objects::nonNull)
            .reduce((outer, inner) -> inner)
            .orElse(failure.toString());
    if (causes(failure).anyMatch(NoSuchFileException.class::isInstance)) {
      message += ": no such file";
    } else if (causes(failure).anyMatch(AccessDeniedException.class::isInstance)) {
      message += ": permission denied";
    }
    return Secrets.blotOut(message, cluster.properties());
  }

  /** The values of a batch that can be decoded. The others are logged. */
  public static <T> List<T> decodeOrSkip(Batch batch, Function<byte[], T> decoder) {
    List<T> values = new ArrayList<>();
    for (ConsumerRecord<byte[], byte[]> record : batch.records()) {
      try {
        values.add(decoder.apply(record.value()));
      } catch (BadRecordException e) {
        skipped(record, e);
      }
    }
    return values;
  }

  /** Logs a record that is passed over, with where to find it. */
  public static void skipped(ConsumerRecord<byte[], byte[]> record, BadRecordException why) {
    LoggerFactory.getLogger("org.collatzstairs.records")
        .warn(
            "skipped offset {} of {}, partition {}: {}",
            record.offset(),
            record.topic(),
            record.partition(),
            why.getMessage());
  }

  static KafkaException noBroker(Cluster cluster, String why) {
    return new KafkaException(
        "no Kafka broker answers at %s: %s; start one with 'stairs broker', or check --bootstrap-server"
            .formatted(cluster.bootstrapServer(), why));
  }

  static KafkaException noAnswer(Cluster cluster, Duration waited) {
    return new KafkaException(
        "no Kafka broker answers at %s within %s s; see whether the cluster is up or overloaded, and whether it needs TLS or SASL in --command-config, where default.api.timeout.ms allows more time"
            .formatted(cluster.bootstrapServer(), waited.plusMillis(500).toSeconds()));
  }

  private static Stream<Throwable> causes(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause).limit(20);
  }
}
