package org.collatzstairs.kinds;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.collatzstairs.transport.Cluster;
import org.collatzstairs.transport.client.ClusterAdmin;
import org.collatzstairs.transport.client.TopicProvisioner;
import org.collatzstairs.transport.stage.BackgroundStep;
import org.collatzstairs.transport.stage.Role;
import org.collatzstairs.transport.stage.Stage;
import org.collatzstairs.transport.stage.StageMeters;
import org.collatzstairs.transport.stage.Step;
import org.collatzstairs.transport.stage.Tally;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** A stage's step for all kinds of its lane: it hands each record to the step of its kind. */
public final class KindStep implements Step {
  private final Kinds kinds;
  private final Role role;
  private final Map<Kind, Step> steps = new HashMap<>();
  private final BooleanSupplier mustWait;
  private boolean warned;

  public KindStep(
      Kinds kinds,
      Role role,
      Cluster cluster,
      Function<Kind, Step> stepOf,
      BooleanSupplier mustWait) {
    this.kinds = kinds;
    this.role = role;
    this.mustWait = mustWait;
    for (Kind kind : kinds.on(role.input())) {
      Step step = LearningStep.ifWanted(kinds, kind, cluster, stepOf.apply(kind));
      steps.put(kind, kind.isSlow() ? new BackgroundStep(step) : step);
    }
  }

  /** One member of a stage, with the metrics of its kinds. */
  public static Stage stage(
      Kinds kinds,
      Role role,
      TopicProvisioner topics,
      MeterRegistry registry,
      Function<ClusterAdmin, Step> steps) {
    List<StageMeters.Count> counts =
        kinds.on(role.input()).stream().flatMap(kind -> kind.counts(role).stream()).toList();
    return new Stage(role, topics, kinds.topicsOf(role.lane()), registry, counts, steps);
  }

  /** A record of an unknown kind is never ready, and so stays for a member that knows it. */
  @Override
  public boolean awaitReady(ConsumerRecord<byte[], byte[]> record, Duration longest) {
    try {
      return stepFor(record).awaitReady(record, longest);
    } catch (Kinds.UnknownKindException e) {
      if (!warned) {
        LoggerFactory.getLogger("org.collatzstairs." + role).warn(e.getMessage());
        warned = true;
      }
      Mono.delay(longest).block();
      return false;
    }
  }

  @Override
  public Flux<ProducerRecord<byte[], byte[]>> apply(
      ConsumerRecord<byte[], byte[]> record, Tally tally) {
    return stepFor(record).apply(record, tally);
  }

  @Override
  public boolean mustWait() {
    return mustWait.getAsBoolean();
  }

  @Override
  public void close() {
    steps.values().forEach(Step::close);
  }

  private Step stepFor(ConsumerRecord<byte[], byte[]> record) {
    return requireNonNull(steps.get(kinds.of(role.input(), record)));
  }
}
