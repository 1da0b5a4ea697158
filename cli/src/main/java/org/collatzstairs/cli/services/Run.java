package org.collatzstairs.cli.services;

import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.kafka.common.KafkaException;
import org.collatzstairs.cli.output.ProgressBar;
import org.collatzstairs.core.Strategy;
import org.collatzstairs.indexer.Completeness;
import org.collatzstairs.indexer.Pipeline;
import org.collatzstairs.indexer.Progress;
import org.collatzstairs.indexer.Status;
import org.collatzstairs.indexer.store.Index;
import org.collatzstairs.producer.Order;
import org.collatzstairs.producer.Submission;
import org.collatzstairs.transport.client.Broker;
import org.collatzstairs.transport.client.Service;
import org.collatzstairs.transport.client.Topics;

/** One order, from its submission until it is indexed. */
final class Run {
  private static final Duration MOMENT = Duration.ofMillis(100);

  private static final int GRACE_MOMENTS = 50;

  private final Broker broker;
  private final Index index;
  private final Order order;
  private final Completeness completeness;

  Run(Broker broker, Index index, Order order) {
    this.broker = broker;
    this.index = index;
    this.order = order;
    this.completeness = new Completeness(index);
  }

  /** With {@code toTheEnd} it waits for the pipeline to fall idle, even if the order is indexed. */
  Summary complete(
      Topics topics, List<Service> services, Crew crew, boolean force, boolean toTheEnd) {
    topics.prepare(broker);
    // This also refuses an index of another log, before anything is written to this one.
    Pipeline before = Pipeline.of(broker, index);
    services.forEach(crew::start);
    long startNanos = System.nanoTime();
    int queued = Submission.submit(broker, order, force).size();
    Pipeline now = before;
    try (ProgressBar bar = new ProgressBar(isPaper() ? "candidate" : "term")) {
      boolean done = false;
      int momentsIndexed = 0;
      for (int moment = 1; !done && crew.watch(MOMENT); moment++) {
        // A look takes a dozen requests, so they are rare until the end is near.
        momentsIndexed += !isPaper() && !toTheEnd && isIndexed() ? 1 : 0;
        Optional<Pipeline> seen =
            moment % 10 == 0 || momentsIndexed > 0 ? look() : Optional.empty();
        now = seen.orElse(now);
        // Other jobs may keep the pipeline busy for ever.
        done =
            (seen.isPresent() && now.idle())
                || (momentsIndexed > GRACE_MOMENTS && index.isSettled());
        show(bar, now.verified() + now.rejected() - before.verified() - before.rejected());
      }
    }
    if (!now.idle()) {
      // Stopped early: the summary counts up to this moment.
      now = look().orElse(now);
    }
    boolean complete = isIndexed() && (now.idle() || !isPaper());
    Status status = Status.of(index, completeness, Optional.of(now), List.of());
    return Summary.of(
        order.jobs().size(),
        queued,
        before,
        now,
        status,
        complete,
        (System.nanoTime() - startNanos) / 1_000_000);
  }

  /** Nothing while the broker is away: the services say so, and carry on when it is back. */
  private Optional<Pipeline> look() {
    try {
      return Optional.of(Pipeline.of(broker, index));
    } catch (KafkaException e) {
      return Optional.empty();
    }
  }

  private boolean isIndexed() {
    return order.jobs().stream().allMatch(job -> completeness.of(job).complete());
  }

  private boolean isPaper() {
    return order.jobs().stream().anyMatch(job -> job.strategy() == Strategy.PAPER);
  }

  private void show(ProgressBar bar, long candidates) {
    if (isPaper()) {
      bar.show(candidates, order.candidates().longValueExact());
      return;
    }
    List<Progress> jobs = order.jobs().stream().map(completeness::of).toList();
    long total =
        jobs.stream()
            .map(Progress::size)
            .filter(Objects::nonNull)
            .mapToLong(BigInteger::longValueExact)
            .sum();
    bar.show(jobs.stream().mapToLong(Progress::indexed).sum(), total);
  }
}
