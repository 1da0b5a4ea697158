package org.collatzstairs.benchmarks;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.collatzstairs.cli.services.Crew;
import org.collatzstairs.core.Selection;
import org.collatzstairs.core.Strategy;
import org.collatzstairs.indexer.Completeness;
import org.collatzstairs.indexer.Indexer;
import org.collatzstairs.indexer.Pipeline;
import org.collatzstairs.indexer.store.Folders;
import org.collatzstairs.indexer.store.Index;
import org.collatzstairs.producer.Order;
import org.collatzstairs.producer.ProducerStep;
import org.collatzstairs.producer.Submission;
import org.collatzstairs.transport.client.Broker;
import org.collatzstairs.transport.client.Topics;
import org.collatzstairs.transport.stage.Role;
import org.collatzstairs.transport.stage.StageView;
import org.collatzstairs.verifier.VerifierStep;

/** The pipeline's services in this process, on fresh topics and a fresh index. */
final class Product implements AutoCloseable {
  final Broker broker;
  private final Path folder;
  private final Index index;
  private final Crew crew = new Crew(() -> {});
  private long indexBytes;

  Product(Bench bench, Topics topics, int verifiers) throws IOException {
    broker = new Broker(topics.cluster());
    folder = bench.folder.resolve(topics.cluster().topicPrefix());
    index = Index.open(folder);
    topics.prepare(broker);
    MeterRegistry registry = new SimpleMeterRegistry();
    crew.start(new Indexer(topics, index, registry));
    crew.start(ProducerStep.stage(topics, registry));
    IntStream.range(0, verifiers).forEach(i -> crew.start(VerifierStep.stage(topics, registry)));
    Bench.until(() -> isFormed(Role.PRODUCER, 1) && isFormed(Role.VERIFIER, verifiers));
  }

  /**
   * Candidates a second, from submitting until all have their verdict and the index is complete.
   */
  long rate(Selection selection, Strategy strategy) {
    long start = System.nanoTime();
    Order order = Order.of(selection, strategy, Long.MAX_VALUE);
    Submission.submit(broker, order, false);
    Completeness completeness = new Completeness(index);
    Bench.until(() -> order.jobs().stream().allMatch(job -> completeness.of(job).complete()));
    while (strategy == Strategy.PAPER && !Pipeline.of(broker, index).idle()) {
      LockSupport.parkNanos(200_000_000);
    }
    long nanos = System.nanoTime() - start;
    Pipeline done = Pipeline.of(broker, index);
    return (done.verified() + done.rejected()) * 1_000_000_000L / nanos;
  }

  long indexed() {
    return index.state().indexed();
  }

  /** The size of the index's folder, once this is closed. */
  long indexBytes() {
    return indexBytes;
  }

  @Override
  public void close() throws IOException {
    crew.close();
    index.close();
    indexBytes = Bench.bytesIn(folder, ".*");
    Folders.delete(folder);
    Bench.deleteTopics(broker);
    broker.close();
  }

  private boolean isFormed(Role role, int members) {
    return StageView.of(broker, role).members().stream()
            .filter(member -> !member.partitions().isEmpty())
            .count()
        == members;
  }
}
