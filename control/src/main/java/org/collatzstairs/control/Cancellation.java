package org.collatzstairs.control;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.collatzstairs.indexer.query.IndexQuery;
import org.collatzstairs.indexer.status.JobStatus;
import org.collatzstairs.kinds.Kind;
import org.collatzstairs.kinds.Kinds;
import org.collatzstairs.schemas.work.Job;
import org.collatzstairs.schemas.work.QueuedJob;
import org.collatzstairs.transport.client.ClusterAdmin;
import org.collatzstairs.transport.stage.Backlog;
import org.collatzstairs.transport.stage.Lane;

/**
 * Takes jobs out of the queues and marks them as cancelled, in one transaction.
 *
 * <p>The parts of other jobs are put back as they are, where that is enough. It is not if they
 * leave numbers to a cancelled job, or if their claims are dropped with its claims. Then they are
 * cut anew, from what the index lacks.
 */
public final class Cancellation {
  /** How many indexed terms are read in a second, at least, to cut a job anew. */
  private static final long TERMS_A_SECOND = 100_000;

  private final ClusterAdmin admin;
  private final Kinds kinds;
  private final IndexQuery index;
  private final IndexBarrier barrier;

  /** The jobs of one kind that go, and the open ones that stay. */
  private record Change(Kind kind, List<QueuedJob> cancelled, List<Job> open, boolean cutsAnew) {}

  public Cancellation(ClusterAdmin admin, Kinds kinds, IndexQuery index) {
    this.admin = admin;
    this.kinds = kinds;
    this.index = index;
    this.barrier = new IndexBarrier(admin, kinds, index);
  }

  /**
   * Cancels the jobs with these ids, and those that are selected, and returns the ones that had
   * work left.
   *
   * @throws IllegalArgumentException if no job has one of the ids; then none is cancelled
   */
  public List<Job> cancel(Set<String> ids, Predicate<Job> selected) {
    List<Kind> inUse = kinds.all().stream().filter(kind -> JobLog.exists(admin, kind)).toList();
    inUse.forEach(kind -> barrier.awaitRead(kind.topics().jobs()));
    List<JobStatus> jobs = index.jobs(true);
    Set<String> unknown = new TreeSet<>(ids);
    jobs.forEach(job -> unknown.remove(job.id()));
    if (!unknown.isEmpty()) {
      throw new IllegalArgumentException(
          "no job has the id "
              + String.join(", ", unknown)
              + ", so nothing was cancelled; 'stairs jobs' lists the ids");
    }
    List<Job> cancelled =
        WorkQueue.transact(
            admin,
            kinds,
            timeout(jobs),
            queue -> attempt(queue, inUse, selected.or(job -> ids.contains(job.id()))));
    barrier.showJobs(cancelled);
    return cancelled;
  }

  /** This is how long the stages stand still if this process is killed. */
  private Duration timeout(List<JobStatus> jobs) {
    long records =
        kinds.lanes().stream().mapToLong(lane -> Overtaking.backlog(admin, lane.producer())).sum();
    long held =
        jobs.stream()
            .filter(
                job ->
                    job.awaitsWork()
                        && kinds.ofBlocks().stream()
                            .noneMatch(kind -> job.id().startsWith(kind.name() + "-")))
            .mapToLong(JobStatus::indexed)
            .sum();
    return Duration.ofSeconds(60 + records / 1000 + held / TERMS_A_SECOND);
  }

  private List<Job> attempt(WorkQueue queue, List<Kind> inUse, Predicate<Job> selected) {
    Map<Lane, Backlog> parts = new LinkedHashMap<>();
    kinds.lanes().stream()
        .filter(lane -> Overtaking.backlog(admin, lane.producer()) > 0)
        .forEach(lane -> parts.put(lane, new Backlog(admin, lane.producer())));
    Set<String> waiting =
        parts.values().stream()
            .flatMap(backlog -> backlog.records().stream())
            .map(WorkQueue::jobOf)
            .collect(Collectors.toSet());
    Map<String, JobStatus> known =
        index.jobs(true).stream().collect(Collectors.toMap(JobStatus::id, job -> job));
    Set<String> complete =
        known.values().stream()
            .filter(JobStatus::complete)
            .map(JobStatus::id)
            .collect(Collectors.toSet());
    List<Change> changes = new ArrayList<>();
    for (Kind kind : inUse) {
      JobLog log = JobLog.read(admin, kinds, kind);
      // A complete job can have parts waiting: it is repeated, or the paper's candidates are left.
      // A cancelled one can too, if an earlier release has repaired it.
      List<Job> going =
          log.byJob().keySet().stream()
              .filter(selected)
              .filter(
                  job ->
                      (log.isLive(job) && !complete.contains(job.id()))
                          || waiting.contains(job.id()))
              .toList();
      List<Job> open =
          log.live().stream()
              .filter(selected.negate())
              .filter(job -> !complete.contains(job.id()))
              .toList();
      if (!going.isEmpty()) {
        changes.add(
            new Change(
                kind,
                going.stream()
                    .map(job -> requireNonNull(log.byJob().get(job)).asCancelled())
                    .toList(),
                open,
                !open.isEmpty() && (kind.isSlow() || kind.share(going, open))));
      }
    }
    rewrite(queue, parts, changes);
    List<QueuedJob> cancelled =
        changes.stream().flatMap(change -> change.cancelled.stream()).toList();
    cancelled.forEach(
        queued ->
            queue.add(
                queued, Optional.ofNullable(known.get(queued.job().id())).map(JobStatus::size)));
    queue.commit();
    return cancelled.stream().map(QueuedJob::job).toList();
  }

  private void rewrite(WorkQueue queue, Map<Lane, Backlog> parts, List<Change> changes) {
    Set<String> dropped =
        changes.stream()
            .flatMap(
                change ->
                    Stream.concat(
                        change.cancelled.stream().map(QueuedJob::job),
                        change.cutsAnew ? change.open.stream() : Stream.empty()))
            .map(Job::id)
            .collect(Collectors.toSet());
    for (Lane lane : kinds.lanes()) {
      List<Kind> affected =
          changes.stream().map(Change::kind).filter(kinds.on(lane.parts())::contains).toList();
      Backlog backlog = parts.get(lane);
      if (backlog != null && !affected.isEmpty()) {
        queue.take(backlog).stream()
            .filter(part -> !dropped.contains(WorkQueue.jobOf(part)))
            .forEach(part -> queue.putBack(lane.producer(), part));
      }
      // Quick claims are verified within seconds, and may be anyone's.
      if (!lane.equals(Lane.EXPRESS) && affected.stream().anyMatch(Kind::isSlow)) {
        queue.take(new Backlog(admin, lane.verifier())).stream()
            .filter(
                claim -> affected.stream().noneMatch(kind -> kinds.is(kind, lane.claims(), claim)))
            .forEach(claim -> queue.putBack(lane.verifier(), claim));
      }
    }
    for (Change change : changes) {
      if (change.cutsAnew) {
        barrier.awaitResults(change.kind);
        change.kind.cut(
            change.open,
            List.of(),
            index,
            (job, part) -> queue.add(change.kind, change.kind.topics().lane(), part));
      }
    }
  }
}
