package org.collatzstairs.indexer.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.collatzstairs.core.Term;
import org.collatzstairs.core.Verdict;
import org.collatzstairs.schemas.BadRecordException;
import org.collatzstairs.schemas.Rejection;
import org.collatzstairs.schemas.TermCodec;
import org.collatzstairs.schemas.work.Job;
import org.collatzstairs.transport.Batch;
import org.collatzstairs.transport.Topic;
import org.collatzstairs.transport.client.Failures;

/** One batch of a topic, decoded and sorted: all the work that needs no look at the index. */
public final class Update {
  private static final int LOGGED_IN_A_BATCH = 10;

  /** A term under its key. */
  static final class Entry implements Comparable<Entry> {
    final byte[] key;
    final Term term;

    Entry(Term term) {
      this.key = Keys.term(term.n(), term.place());
      this.term = term;
    }

    @Override
    public int compareTo(Entry other) {
      return Arrays.compareUnsigned(key, other.key);
    }
  }

  private final Topic topic;
  private final Map<Integer, Long> positions;
  private final List<Entry> entries = new ArrayList<>();
  private final List<Job> jobs = new ArrayList<>();
  private final List<Forgery> forgeries = new ArrayList<>();
  private int skipped;

  /** Decodes a batch of the verified topic or of the jobs topic. */
  public Update(Topic topic, Batch batch) {
    this.topic = topic;
    this.positions = batch.positions();
    for (ConsumerRecord<byte[], byte[]> record : batch.records()) {
      try {
        if (topic == Topic.JOBS) {
          jobs.add(Job.decode(record.value()));
        } else {
          entries.add(new Entry(TermCodec.decode(record.value())));
        }
      } catch (BadRecordException e) {
        skip(record, e);
      }
    }
    entries.sort(null);
  }

  private void skip(ConsumerRecord<byte[], byte[]> record, BadRecordException e) {
    if (skipped++ < LOGGED_IN_A_BATCH) {
      Failures.skipped(record, e);
    }
    if (e.verdict() != Verdict.MALFORMED) {
      Rejection rejection =
          Rejection.of(e.verdict(), e.detail(), record.value(), 0, record.value().length);
      forgeries.add(new Forgery(record.partition(), record.offset(), rejection));
    }
  }

  Topic topic() {
    return topic;
  }

  Map<Integer, Long> positions() {
    return positions;
  }

  List<Entry> entries() {
    return entries;
  }

  List<Job> jobs() {
    return jobs;
  }

  List<Forgery> forgeries() {
    return forgeries;
  }

  int skipped() {
    return skipped;
  }
}
