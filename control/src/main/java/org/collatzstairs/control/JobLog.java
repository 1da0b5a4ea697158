package org.collatzstairs.control;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.collatzstairs.kinds.Kind;
import org.collatzstairs.kinds.Kinds;
import org.collatzstairs.schemas.BadRecordException;
import org.collatzstairs.schemas.work.Job;
import org.collatzstairs.schemas.work.QueuedJob;
import org.collatzstairs.transport.Batch;
import org.collatzstairs.transport.Topic;
import org.collatzstairs.transport.TopicReader;
import org.collatzstairs.transport.client.ClusterAdmin;
import org.collatzstairs.transport.client.KafkaFailures;

/**
 * The jobs of one kind, as their topic has them.
 *
 * @param byJob the latest record of each, in the order in which they are done
 */
record JobLog(Map<Job, QueuedJob> byJob) {
  /** Whether any job was ever written to the kind's topic. */
  static boolean exists(ClusterAdmin admin, Kind kind) {
    return admin.wasWritten(kind.topics().jobs());
  }

  /** It is empty if the kind has no topic yet. */
  static JobLog read(ClusterAdmin admin, Kinds kinds, Kind kind) {
    Topic topic = kind.topics().jobs();
    Map<Job, QueuedJob> latest = new LinkedHashMap<>();
    if (exists(admin, kind)) {
      TopicReader.of(admin.cluster(), topic)
          .fromBeginning()
          .untilEnd()
          .batches()
          .flatMapIterable(Batch::records)
          .doOnNext(
              record -> {
                try {
                  if (kinds.is(kind, topic, record)) {
                    QueuedJob queued = kinds.job(topic, record);
                    latest.put(queued.job(), queued);
                  }
                } catch (BadRecordException e) {
                  KafkaFailures.skipped(record, e);
                }
              })
          .blockLast();
    }
    Map<Job, QueuedJob> ordered = new LinkedHashMap<>();
    latest.values().stream()
        .sorted(QueuedJob.ORDER)
        .forEach(queued -> ordered.put(queued.job(), queued));
    return new JobLog(ordered);
  }

  /**
   * Those that are not cancelled. Each of their numbers is indexed, on its way, or in a part that
   * waits.
   */
  List<Job> live() {
    return byJob.keySet().stream().filter(this::isLive).toList();
  }

  List<Job> cancelled() {
    return byJob.keySet().stream().filter(job -> !isLive(job)).toList();
  }

  boolean isLive(Job job) {
    return byJob.containsKey(job) && !byJob.get(job).cancelled();
  }

  long lastPosition() {
    return byJob.values().stream().mapToLong(QueuedJob::position).max().orElse(0);
  }
}
