package org.collatzstairs.transport.client;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.errors.UnsupportedVersionException;
import org.collatzstairs.transport.Cluster;
import org.collatzstairs.transport.Topic;

/**
 * An admin connection: questions to the cluster, each answered or failed in bounded time. Safe for
 * many threads.
 */
public final class ClusterAdmin implements AutoCloseable {
  private static final Duration FOR_A_SERVICE = Duration.ofSeconds(8);
  private static final Duration FOR_A_COMMAND = Duration.ofSeconds(60);
  private static final Duration FOR_A_NEW_TOPIC = Duration.ofSeconds(15);

  private final Cluster cluster;
  private final Admin admin;
  private volatile boolean reached;

  /** For a service, which reports an outage soon, and then tries again. */
  public ClusterAdmin(Cluster cluster) {
    this(cluster, FOR_A_SERVICE);
  }

  private ClusterAdmin(Cluster cluster, Duration patience) {
    this.cluster = cluster;
    this.admin = KafkaClients.admin(cluster, patience);
  }

  /** For a caller that has only one try, and so waits as long as Kafka's own tools do. */
  public static ClusterAdmin patient(Cluster cluster) {
    return new ClusterAdmin(cluster, FOR_A_COMMAND);
  }

  /** A command's one connection. Unlike a service, it gives up when nobody answers. */
  public static <T> T with(Cluster cluster, Function<ClusterAdmin, T> work) {
    try (ClusterAdmin admin = patient(cluster)) {
      return work.apply(admin);
    } catch (KafkaException e) {
      throw KafkaFailures.fatal(cluster, e);
    }
  }

  public Cluster cluster() {
    return cluster;
  }

  public Admin client() {
    return admin;
  }

  /** The result of a request, or its failure as a {@link KafkaException}. */
  public <T> T answer(KafkaFuture<T> request) {
    long startNanos = System.nanoTime();
    try {
      return reached ? request.get() : firstAnswer(request);
    } catch (InterruptedException e) {
      throw new InterruptException(e);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof org.apache.kafka.common.errors.TimeoutException) {
        throw KafkaFailures.noAnswer(cluster, Duration.ofNanos(System.nanoTime() - startNanos));
      }
      throw e.getCause() instanceof KafkaException failure ? failure : new KafkaException(e);
    }
  }

  /** Until a broker has answered, the client knows no others than the bootstrap servers. */
  private <T> T firstAnswer(KafkaFuture<T> request)
      throws InterruptedException, ExecutionException {
    while (true) {
      try {
        T answer = request.get(1, TimeUnit.SECONDS);
        reached = true;
        return answer;
      } catch (TimeoutException notYet) {
        if (BootstrapProbe.isRefusedEverywhere(cluster) && !request.isDone()) {
          throw KafkaFailures.noBroker(cluster, "the connection is refused");
        }
      }
    }
  }

  /** A topic's description, or nothing if it does not exist. */
  public Optional<TopicDescription> describe(Topic topic) {
    return describe(cluster.nameOf(topic));
  }

  private Optional<TopicDescription> describe(String name) {
    try {
      return Optional.ofNullable(
          answer(admin.describeTopics(List.of(name)).allTopicNames()).get(name));
    } catch (UnknownTopicOrPartitionException absent) {
      return Optional.empty();
    }
  }

  /** The same, but nothing also for a topic that we have no right to see. */
  public Optional<TopicDescription> describeIfAllowed(Topic topic) {
    return describeIfAllowed(cluster.nameOf(topic));
  }

  /** Whether a topic that we may see has ever had a record. */
  public boolean wasWritten(Topic topic) {
    return describeIfAllowed(topic)
        .filter(found -> ends(found).values().stream().anyMatch(end -> end > 0))
        .isPresent();
  }

  Optional<TopicDescription> describeIfAllowed(String name) {
    try {
      return describe(name);
    } catch (TopicAuthorizationException hidden) {
      return Optional.empty();
    }
  }

  /** The settings of a topic or a broker, or nothing if we have no right to see them. */
  Optional<Config> settingsIfAllowed(ConfigResource.Type type, String name) {
    ConfigResource resource = new ConfigResource(type, name);
    try {
      return Optional.of(
          answer(requireNonNull(admin.describeConfigs(List.of(resource)).values().get(resource))));
    } catch (AuthorizationException hidden) {
      return Optional.empty();
    }
  }

  /** How many brokers the cluster has, with those that are down where it can tell. */
  int brokerCount() {
    try {
      return answer(
              admin
                  .describeCluster(new DescribeClusterOptions().includeFencedBrokers(true))
                  .nodes())
          .size();
    } catch (UnsupportedVersionException beforeKafka4) {
      return answer(admin.describeCluster().nodes()).size();
    }
  }

  /** A topic's description, once it exists: another process may be creating it just now. */
  public TopicDescription awaitTopic(Topic topic) {
    return onceKnown(() -> describe(topic))
        .orElseThrow(
            () ->
                new KafkaException(
                    "the broker at "
                        + cluster.bootstrapServer()
                        + " has no topic "
                        + cluster.nameOf(topic)
                        + "; start the pipeline first, or check --topic-prefix"));
  }

  /** The high watermarks, which lie beyond any open transaction. Every leader must answer. */
  public Map<Integer, Long> ends(TopicDescription topic) {
    return offsets(topic, OffsetSpec.latest(), new ListOffsetsOptions());
  }

  /** The last stable offsets: where the first open transaction begins, or else the ends. */
  public Map<Integer, Long> stableEnds(TopicDescription topic) {
    return offsets(
        topic, OffsetSpec.latest(), new ListOffsetsOptions(IsolationLevel.READ_COMMITTED));
  }

  /**
   * Returns when every partition's leader answers. That takes a while in a large new topic, of
   * which one broker may also learn later than another.
   */
  public void awaitLeaders(TopicDescription topic) {
    if (onceKnown(() -> endsIfKnown(topic)).isEmpty()) {
      throw new UnknownTopicOrPartitionException(
          "a broker does not know the topic " + topic.name());
    }
  }

  private Optional<Map<Integer, Long>> endsIfKnown(TopicDescription topic) {
    int millis = patienceMillis(topic.partitions().size());
    try {
      return Optional.of(
          offsets(topic, OffsetSpec.latest(), new ListOffsetsOptions().timeoutMs(millis)));
    } catch (UnknownTopicOrPartitionException notYet) {
      return Optional.empty();
    }
  }

  private static <T> Optional<T> onceKnown(Supplier<Optional<T>> question) {
    long deadline = System.nanoTime() + FOR_A_NEW_TOPIC.toNanos();
    Optional<T> answer = question.get();
    while (answer.isEmpty() && System.nanoTime() < deadline) {
      LockSupport.parkNanos(20_000_000);
      answer = question.get();
    }
    return answer;
  }

  /** How long a cluster may take to create so many partitions. */
  static int patienceMillis(int partitions) {
    return 20_000 + 100 * partitions;
  }

  /** The offsets of the earliest records that are still kept. */
  public Map<Integer, Long> starts(TopicDescription topic) {
    return offsets(topic, OffsetSpec.earliest(), new ListOffsetsOptions());
  }

  private Map<Integer, Long> offsets(
      TopicDescription topic, OffsetSpec which, ListOffsetsOptions options) {
    Map<TopicPartition, OffsetSpec> request = new HashMap<>();
    topic
        .partitions()
        .forEach(p -> request.put(new TopicPartition(topic.name(), p.partition()), which));
    Map<Integer, Long> offsets = new TreeMap<>();
    answer(admin.listOffsets(request, options).all())
        .forEach((partition, info) -> offsets.put(partition.partition(), info.offset()));
    return offsets;
  }

  @Override
  public void close() {
    admin.close(Duration.ZERO);
  }
}
