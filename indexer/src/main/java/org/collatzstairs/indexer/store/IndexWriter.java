package org.collatzstairs.indexer.store;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.collatzstairs.schemas.text.JsonRecord;

/**
 * Adds to an index. Terms, counts and positions go in one atomic write, so a crash at any moment
 * leaves an index that only needs to read on. One thread owns it.
 */
public final class IndexWriter {
  private static final byte[] NOTHING = {};
  private static final int FORGERIES_KEPT = 1000;

  private final Index index;
  private final Probes probes;
  private final Newcomers newcomers;

  public IndexWriter(Index index) {
    this.index = index;
    this.probes = new Probes(index);
    this.newcomers = new Newcomers(index, Newcomers.WORDS);
    index.settled = false;
  }

  /** Notes which cluster and topics the index is made from. */
  public void adopt(String source) {
    try (Database.Write write = index.database.write()) {
      index.state = commit(write, index.state.from(source));
    }
  }

  /** Stores an update, and returns the numbers that were new. */
  public List<CellNumbers> apply(Update update) {
    List<CellNumbers> fresh = newcomers.among(update);
    State state =
        index.state.after(update, fresh.stream().mapToLong(cell -> cell.numbers().size()).sum());
    if (!state.equals(index.state)) {
      index.settled = false;
      store(update, fresh, state);
    }
    probes.advance();
    return fresh;
  }

  private void store(Update update, List<CellNumbers> fresh, State state) {
    Map<Long, Count> counts = new HashMap<>();
    try (Database.Write write = index.database.write()) {
      for (CellNumbers added : fresh) {
        added.numbers().forEach(n -> write.put(Keys.term(added.cell, n), NOTHING));
        counts.put(added.cell, countWith(added));
      }
      counts.forEach((cell, count) -> write.put(Keys.count(cell), count.encode()));
      update
          .jobs()
          .forEach(job -> write.put(Keys.named(Keys.JOB, job.id()), job.encode(Optional.empty())));
      update.forgeries().stream()
          .limit(Math.max(FORGERIES_KEPT - index.state.forged(), 0))
          .forEach(
              forgery ->
                  write.put(
                      Keys.forged(forgery.partition(), forgery.offset()),
                      forgery.rejection().encode()));
      commit(write, state);
    }
    index.cells.putAll(counts);
    update.jobs().forEach(job -> index.jobs.put(job.id(), job));
    index.state = state;
  }

  static State commit(Database.Write write, State state) {
    write.put(Keys.named(Keys.STATE, ""), JsonRecord.write(state));
    write.commit();
    return state;
  }

  private Count countWith(CellNumbers added) {
    List<BigInteger> ascending = added.numbers();
    Count count =
        new Count(ascending.size(), ascending.get(0), ascending.get(ascending.size() - 1));
    Count before = index.cells.get(added.cell);
    return before == null ? count : before.plus(count);
  }
}
