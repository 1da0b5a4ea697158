package org.collatzstairs.core.verify;

import java.math.BigInteger;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.collatzstairs.core.survey.Level;

/**
 * Counts the levels of one range, tile by tile. It follows each of a tile's {@link Leaders} from
 * the number itself: in a {@link Row} if it can, or else in a {@link Crowd}. It belongs to one
 * thread.
 */
final class Recount {
  /** An orbit that is longer is counted on the level after this. */
  static final int MAX_STEPS = 1_000_000;

  private static final BigInteger PERIOD = BigInteger.valueOf(Leaders.PERIOD);

  private final Leaders known;
  private final BigInteger from;
  private final LevelCounts counts = new LevelCounts();
  private final Row row;
  private final Crowd crowd;

  Recount(OddTable table, Leaders known, BigInteger from) {
    this.known = known;
    this.from = from;
    this.crowd = new Crowd(table, counts);
    this.row = new Row(table, counts, crowd);
  }

  static void stopIfInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw interrupted();
    }
  }

  static CancellationException interrupted() {
    return new CancellationException("the recount was interrupted");
  }

  List<Level> levels(long size) {
    for (long done = 0; done < size; ) {
      stopIfInterrupted();
      BigInteger start = from.add(BigInteger.valueOf(done));
      int part =
          (int) Math.min(size - done, Leaders.TILE - (start.intValue() & (Leaders.TILE - 1)));
      boolean merges = part == Leaders.TILE && start.compareTo(PERIOD) >= 0;
      count(start, merges ? known.of(start.longValue()) : Leaders.each(part), done);
      crowd.thinOut();
      done += part;
    }
    crowd.finish();
    return counts.levels(from);
  }

  /** Counts a tile, or a part of one, whose start has this index in the range. */
  private void count(BigInteger start, int[] leaders, long index) {
    if (start.bitLength() <= Row.MAX_BITS) {
      row.count(start.longValue(), leaders, index);
    } else {
      for (int leader : leaders) {
        crowd.add(start, leader, index);
      }
    }
  }
}
