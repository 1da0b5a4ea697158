package org.collatzstairs.transport.client;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.common.KafkaException;
import org.collatzstairs.transport.Cluster;
import org.collatzstairs.transport.Topic;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

/**
 * Something that runs until it is stopped, and rides out every failure of Kafka's that passes by
 * starting over with fresh clients. {@link #run} has one thread; the rest is for any.
 */
public abstract class Service implements Runnable {
  private static final long QUIET_NANOS = Duration.ofSeconds(30).toNanos();
  private static final Duration RETRY_BACKOFF = Duration.ofMillis(500);

  private final String name;
  private final Logger log;
  private final TopicProvisioner provisioner;
  private final List<Topic> topics;
  private final Sinks.Empty<Void> stop = Sinks.empty();
  private volatile boolean stopping;
  private volatile Optional<String> trouble = Optional.of("starting");
  private long complainedAtNanos = System.nanoTime() - QUIET_NANOS;

  /**
   * A service that works on these topics. Unless they are the essential ones, its process can do
   * without it: when the cluster refuses it, it says so once and ends.
   */
  protected Service(String name, TopicProvisioner provisioner, List<Topic> topics) {
    this.name = name;
    this.log = LoggerFactory.getLogger("org.collatzstairs." + name);
    this.provisioner = provisioner;
    this.topics = topics;
  }

  public final String name() {
    return name;
  }

  /** Works until {@link #stopping}, on topics that exist. It closes every client that it opens. */
  protected abstract void work(ClusterAdmin admin);

  /** Hears of each failure that it will ride out, also of one before {@link #work} could begin. */
  protected void onOutage(String cause) {
    complain(cause);
  }

  @Override
  public final void run() {
    Cluster cluster = provisioner.cluster();
    boolean checked = !isEssential();
    while (!stopping()) {
      try (ClusterAdmin admin = new ClusterAdmin(cluster)) {
        provisioner.prepare(admin, topics);
        if (!checked) {
          ClusterHazards.of(admin).forEach(log::warn);
          checked = true;
        }
        work(admin);
      } catch (RuntimeException thrown) {
        KafkaException e = KafkaFailures.ofClient(thrown).orElseThrow(() -> thrown);
        if (!KafkaFailures.isFatal(e)) {
          onOutage(KafkaFailures.describe(cluster, e));
          pause(RETRY_BACKOFF);
        } else if (isEssential()) {
          throw KafkaFailures.fatal(cluster, e);
        } else {
          goOnWithout(name, e);
          stop();
        }
      }
    }
  }

  /** Asks {@link #run} to return once the work in hand is committed. */
  public final void stop() {
    stopping = true;
    var unused = stop.tryEmitEmpty();
  }

  /** Why it cannot work just now, if so. */
  public final Optional<String> trouble() {
    return trouble;
  }

  /** Whether it was asked to stop, or has given up a part that the cluster refuses. */
  protected final boolean stopping() {
    return stopping;
  }

  protected final Logger log() {
    return log;
  }

  protected final void goOnWithout(String part, KafkaException refusal) {
    log.warn(
        "going on without the {}, which the cluster refuses: {}; grant the rights in docs/security.md and restart",
        part,
        KafkaFailures.describe(provisioner.cluster(), refusal));
  }

  protected final synchronized void complain(String cause) {
    if (!stopping()
        && (trouble.isEmpty() || System.nanoTime() - complainedAtNanos >= QUIET_NANOS)) {
      log.warn("{} (trying again)", cause);
      complainedAtNanos = System.nanoTime();
    }
    trouble = Optional.of(cause);
  }

  protected final synchronized void connected() {
    if (trouble.isPresent() && isEssential()) {
      log.info("connected to {}", provisioner.cluster());
    }
    trouble = Optional.empty();
  }

  /** Waits so long, or until it is asked to stop. */
  protected final void pause(Duration time) {
    await(Mono.delay(time).flux());
  }

  /** Waits for the end of some work, which is cancelled when the service is asked to stop. */
  protected final void await(Flux<?> work) {
    work.takeUntilOther(stop.asMono()).onErrorMap(Polling::firstFailure).then().block();
  }

  private boolean isEssential() {
    return topics.equals(TopicProvisioner.ESSENTIAL);
  }
}
