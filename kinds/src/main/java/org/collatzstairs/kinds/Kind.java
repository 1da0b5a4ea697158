package org.collatzstairs.kinds;

import java.util.Collection;
import java.util.List;
import java.util.function.BiConsumer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.collatzstairs.schemas.BadRecordException;
import org.collatzstairs.schemas.Rejection;
import org.collatzstairs.schemas.work.Job;
import org.collatzstairs.transport.Topic;
import org.collatzstairs.transport.stage.Lane;
import org.collatzstairs.transport.stage.Role;
import org.collatzstairs.transport.stage.StageMeters;
import org.collatzstairs.transport.stage.Tally;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;

/**
 * A kind of job. Submission, the stages, the status, repair and completion know a kind only through
 * this. Safe for many threads.
 */
public sealed interface Kind permits TermKind, BlockKind {
  /** Makes the records that a verifier writes. */
  interface Verdicts {
    ProducerRecord<byte[], byte[]> verified(byte[] key, byte[] value);

    ProducerRecord<byte[], byte[]> rejected(Rejection rejection);
  }

  /**
   * Where a kind's records go. Kinds may share all of it.
   *
   * @param jobs the topic of its jobs
   * @param lane the queues of its parts and claims
   * @param results the topic of what is verified
   */
  record Topics(Topic jobs, Lane lane, Topic results) {
    /**
     * All searches share these. Each claim has a transaction marker after it, so two wait in a
     * partition.
     */
    static final Topics SEARCHES =
        new Topics(
            Topic.SEARCHES,
            new Lane("search-", Topic.SEARCH_PARTS, Topic.SEARCH_CLAIMS, 4),
            Topic.SEARCHED);
  }

  /** The {@link Job#kind} of its jobs: lower-case letters. */
  String name();

  Topics topics();

  /** What its work is counted in, in the singular. */
  String unit();

  Cost cost(Job job);

  /**
   * Cuts jobs into parts, in order. The parts leave out what the index holds, and what belongs to
   * {@code others} or to a job that comes before in the list.
   */
  void cut(List<Job> jobs, Collection<Job> others, Holdings index, BiConsumer<Job, byte[]> parts);

  /**
   * Cuts jobs into parts that do all of them again. {@code earlier} is in the order of submission.
   */
  void repeat(List<Job> jobs, Collection<Job> earlier, BiConsumer<Job, byte[]> parts);

  /** Whether two sets of jobs share a number. Where that is costly to tell, it says yes. */
  boolean share(Collection<Job> some, Collection<Job> others);

  /**
   * Takes the numbers of small jobs out of the parts that wait. It passes on parts for just those
   * numbers, and returns the rest in its order.
   */
  List<byte[]> takeOver(List<Job> small, List<byte[]> waiting, BiConsumer<Job, byte[]> parts);

  /** What some parts would make, such as {@code 12 terms}. */
  String describe(List<byte[]> parts);

  /** Whether one part or claim takes too long for a transaction. */
  boolean isSlow();

  /** Does a part, lazily. If it is of no use, this fails with a {@link BadRecordException}. */
  Flux<byte[]> produce(byte @Nullable [] part, Tally tally);

  /** Checks a claim by another method, lazily, trusting nothing in it. Any bytes get a verdict. */
  Flux<ProducerRecord<byte[], byte[]>> verify(byte[] claim, Tally tally, Verdicts verdicts);

  /** What it adds to the tally of a stage, except rejections and skipped records. */
  List<StageMeters.Count> counts(Role role);

  /** The count of the verifiers' tally that rises as its jobs get done. */
  String doneCount();
}
