package org.collatzstairs.indexer.store;

import java.math.BigInteger;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.collatzstairs.core.Scope;
import org.collatzstairs.core.survey.Survey;
import org.collatzstairs.schemas.work.RangeSet;
import org.collatzstairs.schemas.work.SurveyCodec;
import org.collatzstairs.schemas.work.SurveyJob;

/**
 * The survey jobs, the verified blocks, and the sum of those from 1 up to the first gap. The stored
 * blocks share no number, so each is counted once whatever the topic holds. Safe for many threads.
 */
public final class SurveyStore {
  private final Database database;
  private final Map<String, SurveyJob> jobs = new ConcurrentHashMap<>();
  private final RangeSet covered = new RangeSet();

  /** The blocks beyond the first gap, by their first number. */
  private final Map<BigInteger, Scope.Range> waiting = new HashMap<>();

  private Optional<Survey> table;

  SurveyStore(Database database) {
    this.database = database;
    table = Optional.ofNullable(database.get(Keys.named(Keys.TABLE, ""))).map(SurveyCodec::decode);
    database.forEach(
        Keys.SURVEY, (key, value) -> jobs.put(Keys.name(key), SurveyJob.decode(value)));
    try (Database.Scan scan = database.scan()) {
      for (byte[] key = scan.seek(Keys.named(Keys.BLOCK, ""));
          key != null && key[0] == Keys.BLOCK;
          key = scan.next()) {
        String[] ends = Keys.name(key).split("-", 2);
        note(new Scope.Range(new BigInteger(ends[0]), new BigInteger(ends[1])));
      }
    }
  }

  public Map<String, SurveyJob> jobs() {
    return Collections.unmodifiableMap(jobs);
  }

  /** The survey from 1 up to the first gap, once there is one. */
  public synchronized Optional<Survey> table() {
    return table;
  }

  public synchronized BigInteger surveyedTo() {
    return table.map(Survey::to).orElse(BigInteger.ZERO);
  }

  /** The parts of a range that no block covers. */
  public synchronized List<Scope.Range> gaps(Scope.Range range) {
    return covered.gaps(range);
  }

  /**
   * Adds a change's entries to a write, and returns what makes them visible once that is stored.
   */
  synchronized Runnable prepare(Change change, Database.Write write) {
    change.surveys().forEach((id, job) -> write.put(Keys.named(Keys.SURVEY, id), job.encode()));
    RangeSet taken = new RangeSet();
    Map<BigInteger, Survey> fresh = new HashMap<>();
    for (Survey block : change.blocks()) {
      Scope.Range range = SurveyCodec.range(block);
      if (covered.overlapping(range).isEmpty() && taken.overlapping(range).isEmpty()) {
        taken.add(range);
        fresh.put(block.from(), block);
        write.put(key(range), SurveyCodec.encode(block));
      }
    }
    Optional<Survey> sum = extended(fresh);
    if (!sum.equals(table)) {
      write.put(Keys.named(Keys.TABLE, ""), SurveyCodec.encode(sum.orElseThrow()));
    }
    return () -> publish(change.surveys(), fresh.values(), sum);
  }

  private Optional<Survey> extended(Map<BigInteger, Survey> fresh) {
    Optional<Survey> sum = table;
    while (true) {
      BigInteger from = sum.map(Survey::to).orElse(BigInteger.ZERO).add(BigInteger.ONE);
      Scope.Range stored = waiting.get(from);
      Survey next =
          stored == null ? fresh.get(from) : SurveyCodec.decode(database.get(key(stored)));
      if (next == null) {
        return sum;
      }
      sum = Optional.of(sum.map(before -> before.plus(next)).orElse(next));
    }
  }

  private synchronized void publish(
      Map<String, SurveyJob> added, Collection<Survey> blocks, Optional<Survey> sum) {
    jobs.putAll(added);
    if (!sum.equals(table)) {
      table = sum;
      waiting.keySet().removeIf(from -> from.compareTo(surveyedTo()) <= 0);
    }
    blocks.forEach(block -> note(SurveyCodec.range(block)));
  }

  private void note(Scope.Range block) {
    covered.add(block);
    if (block.from().compareTo(surveyedTo()) > 0) {
      waiting.put(block.from(), block);
    }
  }

  private static byte[] key(Scope.Range block) {
    return Keys.named(Keys.BLOCK, block.from() + "-" + block.to());
  }
}
