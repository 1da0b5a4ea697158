package org.collatzstairs.indexer.store;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.collatzstairs.core.Place;
import org.collatzstairs.core.Scope;
import org.collatzstairs.core.locate.Locator;
import org.collatzstairs.schemas.work.Job;

/**
 * Moves the frontier, and each range job's own frontier, up to the first number that is not
 * indexed. It works in short turns between writes, on the writer's thread.
 */
final class Probes {
  private static final long TURN_NANOS = Duration.ofMillis(100).toNanos();

  private final Index index;
  private long deadlineNanos;

  Probes(Index index) {
    this.index = index;
  }

  void advance() {
    if (index.settled) {
      return;
    }
    deadlineNanos = System.nanoTime() + TURN_NANOS;
    List<BigInteger> holders = new ArrayList<>();
    Map<String, BigInteger> moved = new HashMap<>();
    try (Database.Write write = index.database.write()) {
      BigInteger before = new BigInteger(index.state.frontier());
      BigInteger frontier = frontier(before, holders, write);
      for (Job job : index.jobs.values()) {
        if (job.scope() instanceof Scope.Range range) {
          BigInteger from = range.from().add(index.unbroken(job, range));
          BigInteger gap = firstGap(from.max(frontier), range.to());
          if (!gap.equals(from)) {
            moved.put(job.id(), gap);
            write.put(Keys.named(Keys.PROBE, job.id()), gap.toString().getBytes(US_ASCII));
          }
        }
      }
      if (!frontier.equals(before) || !moved.isEmpty()) {
        State state = IndexWriter.commit(write, index.state.withFrontier(frontier));
        index.recordHolders.addAll(holders);
        index.state = state;
        index.probes.putAll(moved);
      }
    }
    index.settled = inTime();
  }

  private BigInteger frontier(BigInteger from, List<BigInteger> holders, Database.Write write) {
    List<BigInteger> known = index.recordHolders;
    int highest = known.isEmpty() ? 0 : Locator.place(known.get(known.size() - 1)).stair();
    BigInteger n = from;
    for (Place place = Locator.place(n);
        index.contains(n, place) && inTime();
        place = Locator.place(n)) {
      if (place.stair() > highest) {
        highest = place.stair();
        holders.add(n);
        write.put(Keys.record(highest), n.toString().getBytes(US_ASCII));
      }
      n = n.add(BigInteger.ONE);
    }
    return n;
  }

  private BigInteger firstGap(BigInteger from, BigInteger last) {
    BigInteger n = from.min(last.add(BigInteger.ONE));
    while (n.compareTo(last) <= 0 && inTime() && index.contains(n, Locator.place(n))) {
      n = n.add(BigInteger.ONE);
    }
    return n;
  }

  private boolean inTime() {
    return System.nanoTime() < deadlineNanos;
  }
}
