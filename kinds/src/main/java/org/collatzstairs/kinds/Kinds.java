package org.collatzstairs.kinds;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;
import org.collatzstairs.core.Verdict;
import org.collatzstairs.schemas.BadRecordException;
import org.collatzstairs.schemas.work.Job;
import org.collatzstairs.schemas.work.QueuedJob;
import org.collatzstairs.transport.Topic;
import org.collatzstairs.transport.client.TopicProvisioner;
import org.collatzstairs.transport.stage.Lane;

/**
 * The kinds of job that a process knows. On a topic that several share, a record is of the first,
 * unless a header names another.
 *
 * @param all the first is the one that no service works without
 */
public record Kinds(List<Kind> all) {
  public static final TermKind TERMS = new TermKind();
  public static final SurveyKind SURVEYS = new SurveyKind();

  public static final SearchKind COVER = new CoverKind(SearchKind.MAX_STEPS);
  public static final SearchKind RECORDS = new RecordsKind(SearchKind.MAX_STEPS);
  public static final CountKind COUNT = new CountKind();

  /** The product's. */
  public static final Kinds ALL = new Kinds(List.of(TERMS, SURVEYS, COVER, RECORDS, COUNT));

  private static final String HEADER = "stairs-kind";

  /** A record is of a kind that only a later release knows. Nothing may pass over it. */
  public static final class UnknownKindException extends RuntimeException {
    UnknownKindException(ConsumerRecord<?, ?> record, String kind) {
      super(
          "%s holds work of the kind '%s', which this release does not know; it waits for a later release"
              .formatted(
                  record.topic(), kind.replaceAll("(?s)(.{0,40}).*", "$1").replaceAll("\\W", "?")));
    }
  }

  public Optional<Kind> named(String name) {
    return all.stream().filter(kind -> kind.name().equals(name)).findAny();
  }

  public Kind of(Job job) {
    return named(job.kind()).orElseThrow();
  }

  /** The kind of a record of this topic, or an {@link UnknownKindException}. */
  public Kind of(Topic topic, ConsumerRecord<?, ?> record) {
    List<Kind> sharing = on(topic);
    Header header = record.headers().lastHeader(HEADER);
    // Anyone may write candidates, and must not be able to hold up their verifiers.
    if (header == null || header.value() == null || TopicProvisioner.ESSENTIAL.contains(topic)) {
      return sharing.get(0);
    }
    String name = new String(header.value(), UTF_8);
    return named(name)
        .filter(sharing::contains)
        .orElseThrow(() -> new UnknownKindException(record, name));
  }

  /** Whether a record of this topic is of a kind. */
  public boolean is(Kind kind, Topic topic, ConsumerRecord<?, ?> record) {
    try {
      return of(topic, record).equals(kind);
    } catch (UnknownKindException e) {
      return false;
    }
  }

  /** What labels the records that a kind writes to a topic. */
  public UnaryOperator<ProducerRecord<byte[], byte[]>> label(Kind kind, Topic topic) {
    if (on(topic).get(0).equals(kind)) {
      return record -> record;
    }
    return record -> {
      record.headers().add(HEADER, kind.name().getBytes(UTF_8));
      return record;
    };
  }

  /** The job in a record of a topic of jobs, or a {@link BadRecordException}. */
  public QueuedJob job(Topic topic, ConsumerRecord<byte[], byte[]> record) {
    Kind kind = of(topic, record);
    QueuedJob job = QueuedJob.decode(record.value());
    if (!job.job().kind().equals(kind.name())) {
      throw new BadRecordException(Verdict.MALFORMED, "the job is not of the kind " + kind.name());
    }
    return job;
  }

  public List<BlockKind<?>> ofBlocks() {
    return all.stream()
        .filter(BlockKind.class::isInstance)
        .<BlockKind<?>>map(kind -> (BlockKind<?>) kind)
        .toList();
  }

  public List<Lane> lanes() {
    return Stream.concat(all.stream().map(kind -> kind.topics().lane()), Stream.of(Lane.EXPRESS))
        .distinct()
        .toList();
  }

  /** Those that use a topic. */
  public List<Kind> on(Topic topic) {
    return all.stream()
        .filter(
            kind ->
                topicsOf(kind, kind.topics().lane()).contains(topic)
                    || topicsOf(kind, Lane.EXPRESS).contains(topic))
        .toList();
  }

  /** The topics of jobs and results, which are what an index reads. */
  public List<Topic> indexed() {
    return all.stream()
        .flatMap(kind -> Stream.of(kind.topics().jobs(), kind.topics().results()))
        .distinct()
        .toList();
  }

  public boolean holdsJobs(Topic topic) {
    return all.stream().anyMatch(kind -> kind.topics().jobs() == topic);
  }

  /** All that the stages of a lane need, in the order of the flow. */
  public List<Topic> topicsOf(Lane lane) {
    return on(lane.parts()).stream()
        .flatMap(kind -> topicsOf(kind, lane).stream())
        .distinct()
        .toList();
  }

  private static List<Topic> topicsOf(Kind kind, Lane lane) {
    Kind.Topics own = kind.topics();
    return List.of(own.jobs(), lane.parts(), lane.claims(), own.results(), Topic.REJECTED);
  }
}
