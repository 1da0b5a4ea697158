package org.collatzstairs.embedded;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.kafka.common.KafkaException;
import org.collatzstairs.control.JobRequest;
import org.collatzstairs.control.JobWatch;
import org.collatzstairs.control.MissingWork;
import org.collatzstairs.control.Repair;
import org.collatzstairs.control.Submission;
import org.collatzstairs.indexer.IndexerNode;
import org.collatzstairs.indexer.monitor.PipelineSample;
import org.collatzstairs.indexer.status.PipelineStatus;
import org.collatzstairs.kinds.Kind;
import org.collatzstairs.kinds.Kinds;
import org.collatzstairs.producer.ProducerStep;
import org.collatzstairs.schemas.work.Job;
import org.collatzstairs.transport.client.ClusterAdmin;
import org.collatzstairs.transport.client.HangingTransactions;
import org.collatzstairs.transport.client.ServiceGroup;
import org.collatzstairs.transport.client.TopicProvisioner;
import org.collatzstairs.transport.stage.Lane;
import org.collatzstairs.verifier.VerifierStep;

/** One request through a pipeline in this process, from its submission to its summary. */
public final class PipelineRun {
  /** Which jobs a run queues, and what it waits for. */
  public enum Mode {
    /** Queues the new jobs, and ends when they are indexed. */
    FILL,
    /** Queues all jobs. Their terms may be indexed already, so it waits for an idle pipeline. */
    REPEAT,
    /** Queues the new jobs, and waits until the index has read the whole topic. */
    REBUILD
  }

  /**
   * What to run.
   *
   * @param request the jobs
   * @param mode what to do with them
   * @param verifiers how many to start
   * @param ownsBroker whether nobody else uses the broker, so that the run may repair by itself
   * @param staysUp whether the services go on afterwards, and so may get any kind of work
   */
  public record Plan(
      JobRequest request, Mode mode, int verifiers, boolean ownsBroker, boolean staysUp) {}

  /** Hears of a run, on one thread at a time, and may end it. */
  public interface Listener {
    /** The jobs now, and the candidates that got a verdict so far. */
    void progress(JobWatch.Snapshot jobs, long verdicts);

    void aborted(HangingTransactions.Open transaction);

    void queued(Submission.Receipt receipt);

    void requeued(String missing);

    boolean wantsToStop();
  }

  /** Other jobs may keep the pipeline busy for ever, so an indexed request waits no longer. */
  private static final Duration DRAIN = Duration.ofSeconds(5);

  private final TopicProvisioner topics;
  private final IndexerNode node;
  private final MeterRegistry registry;
  private final ServiceGroup services;
  private final Plan plan;
  private final Listener listener;
  private final Set<Lane> started = new HashSet<>();

  /** The services that it starts go on until the caller closes their group. */
  public PipelineRun(
      TopicProvisioner topics,
      IndexerNode node,
      MeterRegistry registry,
      ServiceGroup services,
      Plan plan,
      Listener listener) {
    this.topics = topics;
    this.node = node;
    this.registry = registry;
    this.services = services;
    this.plan = plan;
    this.listener = listener;
  }

  public Summary complete(ClusterAdmin admin) {
    Submission submission = new Submission(admin, topics, node.query(), Submission.Services.OWN);
    submission.prepare(plan.request);
    // An index of another log is refused before anything is written to this one.
    node.indexer().requireSameLog(admin);
    Repair repair = new Repair(admin, node.kinds(), node.query(), false);
    if (plan.ownsBroker) {
      repair.abortHanging().forEach(listener::aborted);
    }
    PipelineSample first = node.monitor().sample(admin);
    PipelineStatus before = first.pipeline();
    node.services().forEach(services::start);
    start(first);
    long startNanos = System.nanoTime();
    Submission.Receipt receipt = submission.submit(plan.request, plan.mode == Mode.REPEAT);
    listener.queued(receipt);
    Set<Job> own = Set.copyOf(plan.request.jobs());
    JobWatch.Snapshot last = follow(admin, before);
    String previous = "";
    while (plan.ownsBroker
        && last.isIdle()
        && (plan.mode == Mode.REBUILD ? last.status().openJobs() > 0 : !last.isComplete())
        && last.cancelled().isEmpty()
        && !listener.wantsToStop()) {
      MissingWork missing =
          repair.queueMissing(job -> plan.mode == Mode.REBUILD || own.contains(job));
      if (missing.isEmpty()) {
        break;
      }
      String described = missing.describe();
      listener.requeued(described);
      last = follow(admin, before);
      if (described.equals(previous)) {
        // Queueing this has not helped, and a third time would not either.
        break;
      }
      previous = described;
    }
    long millis = (System.nanoTime() - startNanos) / 1_000_000;
    if (listener.wantsToStop()) {
      // The services commit what they have in hand, and that counts too.
      services.close();
    } else {
      node.completions().flush();
    }
    PipelineStatus after =
        trySample(admin).orElse(Objects.requireNonNullElse(last.status().pipeline(), before));
    boolean complete = last.isComplete() && (last.isIdle() || !plan.request.hasPaperJobs());
    return Summary.of(
        node.kinds(),
        plan.request.jobs().size(),
        receipt.queued().jobs().size(),
        before,
        after,
        node.query().status(),
        complete,
        millis);
  }

  /** A lane that can get no work is not started. */
  private void start(PipelineSample now) {
    Kinds kinds = node.kinds();
    for (Lane lane : kinds.lanes()) {
      List<Kind> served = kinds.on(lane.parts());
      boolean isExpress = lane.equals(Lane.EXPRESS);
      boolean mayGetWork =
          isExpress
              ? now.hasBacklog(lane)
              : now.uses(lane) || served.stream().anyMatch(plan.request.byKind()::containsKey);
      if ((plan.staysUp || mayGetWork) && started.add(lane)) {
        // The express lane has one partition. A slow part is done sooner than it is verified.
        int verifiers = isExpress ? 1 : plan.verifiers;
        int producers = served.get(0).isSlow() ? (verifiers + 1) / 2 : 1;
        IntStream.range(0, producers)
            .forEach(i -> services.start(ProducerStep.stage(kinds, lane, topics, registry)));
        IntStream.range(0, verifiers)
            .forEach(i -> services.start(VerifierStep.stage(kinds, lane, topics, registry)));
      }
    }
  }

  private JobWatch.Snapshot follow(ClusterAdmin admin, PipelineStatus before) {
    // From here on, an idle pipeline has seen what was just queued.
    start(node.monitor().sample(admin));
    // The index shows neither rejections nor terms that come again.
    boolean indexShowsTheEnd = plan.mode == Mode.FILL && !plan.request.hasPaperJobs();
    JobWatch watch =
        new JobWatch(indexShowsTheEnd ? DRAIN : ChronoUnit.FOREVER.getDuration(), Duration.ZERO);
    return requireNonNull(
        watch
            .follow(node.query(), plan.request.ids())
            .doOnNext(
                now -> {
                  services.check();
                  PipelineStatus stages =
                      Objects.requireNonNullElse(now.status().pipeline(), before);
                  listener.progress(
                      now,
                      stages.verified()
                          + stages.rejected()
                          - before.verified()
                          - before.rejected());
                  if (indexShowsTheEnd && now.isComplete() && !now.isIdle()) {
                    trySample(admin);
                  }
                })
            .takeUntil(now -> listener.wantsToStop())
            .blockLast());
  }

  /** Nothing while the broker is down: the services say so, and carry on when it is back. */
  private Optional<PipelineStatus> trySample(ClusterAdmin admin) {
    try {
      return Optional.of(node.monitor().sample(admin).pipeline());
    } catch (KafkaException e) {
      return Optional.empty();
    }
  }
}
