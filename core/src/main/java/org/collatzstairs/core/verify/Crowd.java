package org.collatzstairs.core.verify;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;

/**
 * Follows numbers of any size to 1 by their whole values. Orbits that hold the same value after the
 * same steps go on as one. It belongs to one thread.
 */
final class Crowd {
  private static final int LEAP_HALVINGS = 3 * Strides.HALVINGS;

  /** After so many leaps few orbits are left, and they wait for those of the next tiles. */
  private static final int FIRST_LEAPS = 4;

  private static final int MOST_WAITING = 2048;

  private record Position(BigInteger value, int steps) {}

  /** So many numbers, of which the smallest has this index in the range. */
  private record Party(long numbers, long index) {
    Party with(Party other) {
      return new Party(numbers + other.numbers, Math.min(index, other.index));
    }
  }

  private final OddTable table;
  private final LevelCounts counts;
  private Map<Position, Party> fresh = new HashMap<>();
  private Map<Position, Party> waiting = new HashMap<>();

  Crowd(OddTable table, LevelCounts counts) {
    this.table = table;
    this.counts = counts;
  }

  /** Adds a leader of the tile whose start has this index in the range. */
  void add(BigInteger start, int leader, long index) {
    int place = Leaders.place(leader);
    advance(
        new Position(start.add(BigInteger.valueOf(place)), 0),
        new Party(Leaders.party(leader), index + place),
        fresh);
  }

  /** Makes room for the numbers of another tile. */
  void thinOut() {
    if (fresh.isEmpty()) {
      return;
    }
    for (int leap = 1; leap < FIRST_LEAPS; leap++) {
      fresh = advanced(fresh);
    }
    fresh.forEach((position, party) -> waiting.merge(position, party, Party::with));
    fresh.clear();
    if (waiting.size() > MOST_WAITING) {
      finish();
    }
  }

  /** Counts all that were added. */
  void finish() {
    thinOut();
    while (!waiting.isEmpty()) {
      waiting = advanced(waiting);
    }
  }

  private Map<Position, Party> advanced(Map<Position, Party> orbits) {
    Recount.stopIfInterrupted();
    Map<Position, Party> next = new HashMap<>();
    orbits.forEach((position, party) -> advance(position, party, next));
    return next;
  }

  /** Counts an orbit that ends within a long or passes the limit, and takes any other one leap. */
  private void advance(Position position, Party party, Map<Position, Party> next) {
    BigInteger value = position.value;
    int steps = position.steps;
    if (value.bitLength() < Long.SIZE) {
      long x = value.longValue();
      while (x >= table.end() && x < Strides.WORD_LIMIT && steps <= Recount.MAX_STEPS) {
        long stride = Strides.from(x);
        x = Strides.take(stride, x);
        steps += Strides.steps(stride);
      }
      if (x < table.end()) {
        count(steps + table.steps(x), party);
        return;
      }
      value = BigInteger.valueOf(x);
    }
    if (steps > Recount.MAX_STEPS) {
      count(steps, party);
    } else {
      next.merge(leap(value, steps), party, Party::with);
    }
  }

  /**
   * Three strides at once. The low bits decide them, and the rest is multiplied by their factors.
   */
  private static Position leap(BigInteger x, int stepsBefore) {
    // Both of these stay below 2^62.
    long low = x.longValue() & ((1L << LEAP_HALVINGS) - 1);
    long factor = 1;
    int steps = stepsBefore;
    for (int i = 0; i < 3; i++) {
      long stride = Strides.from(low);
      low = Strides.take(stride, low);
      factor *= Strides.factor(stride);
      steps += Strides.steps(stride);
    }
    BigInteger high = x.shiftRight(LEAP_HALVINGS).multiply(BigInteger.valueOf(factor));
    return new Position(high.add(BigInteger.valueOf(low)), steps);
  }

  private void count(int steps, Party party) {
    counts.add(Math.min(steps, Recount.MAX_STEPS + 1), party.numbers, party.index);
  }
}
