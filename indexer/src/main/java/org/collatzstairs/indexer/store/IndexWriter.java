package org.collatzstairs.indexer.store;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.collatzstairs.core.Term;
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

  public IndexWriter(Index index) {
    this.index = index;
    this.probes = new Probes(index);
    index.settled = false;
  }

  /** Notes which cluster and topics the index is made from. */
  public void adopt(String source) {
    try (Database.Write write = index.database.write()) {
      index.state = commit(write, index.state.from(source));
    }
  }

  /** Stores an update, and returns the terms that were new. */
  public List<Term> apply(Update update) {
    List<Update.Entry> fresh = fresh(update.entries());
    State state = index.state.after(update, fresh.size());
    List<Term> terms = fresh.stream().map(entry -> entry.term).toList();
    if (!state.equals(index.state)) {
      index.settled = false;
      store(update, fresh, state);
    }
    probes.advance();
    return terms;
  }

  private void store(Update update, List<Update.Entry> fresh, State state) {
    Map<Long, Count> counts = counts(fresh);
    try (Database.Write write = index.database.write()) {
      fresh.forEach(entry -> write.put(entry.key, NOTHING));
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

  /** The entries that are neither stored nor twins of the one before. */
  private List<Update.Entry> fresh(List<Update.Entry> sorted) {
    BitSet absent = index.database.absent(sorted.stream().map(entry -> entry.key).toList());
    return absent.stream()
        .filter(i -> i == 0 || sorted.get(i - 1).compareTo(sorted.get(i)) != 0)
        .mapToObj(sorted::get)
        .toList();
  }

  /** The new count of each cell that grows. */
  private Map<Long, Count> counts(List<Update.Entry> sorted) {
    Map<Long, Count> counts = new HashMap<>();
    for (int from = 0, to = 0; from < sorted.size(); from = to) {
      long cell = Keys.cell(sorted.get(from).key);
      while (to < sorted.size() && Keys.cell(sorted.get(to).key) == cell) {
        to++;
      }
      Count added = new Count(to - from, sorted.get(from).term.n(), sorted.get(to - 1).term.n());
      Count before = index.cells.get(cell);
      counts.put(cell, before == null ? added : before.plus(added));
    }
    return counts;
  }
}
