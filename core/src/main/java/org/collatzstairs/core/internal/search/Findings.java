package org.collatzstairs.core.internal.search;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import org.collatzstairs.core.maps.Measure;

/**
 * What a search says of a block: every number of it reaches 1 if all smaller numbers do, and none
 * but these holders can hold a record. The one exception is an even delay record, which is twice an
 * earlier one. From 1, the holders are exactly the records.
 *
 * <p>That is true or false whatever a search has looked at, and however much it knew of the numbers
 * before the block.
 *
 * @param from the first number
 * @param to the last, below 2^{@value #BITS}
 * @param holders for each measure, ascending in both n and value. The first may lie before the
 *     block: it shows how high the record is at least.
 * @param unresolved whether the block is one number whose orbit passes the step limit. Then it says
 *     nothing else.
 */
public record Findings(long from, long to, Map<Measure, List<Holder>> holders, boolean unresolved) {
  public static final int BITS = 60;

  /** The sum of no block. */
  public static final Findings NONE = new Findings(1, 0, Map.of(), false);

  public static Findings unresolved(long n) {
    return new Findings(n, n, Map.of(), true);
  }

  public List<Holder> of(Measure measure) {
    return holders.getOrDefault(measure, List.of());
  }

  /** Of the findings from 1, those up to a number. */
  public Findings upTo(long last) {
    Map<Measure, List<Holder>> kept = new EnumMap<>(Measure.class);
    holders.forEach(
        (measure, all) ->
            kept.put(measure, all.stream().filter(holder -> holder.n() <= last).toList()));
    return new Findings(from, Math.min(to, last), kept, false);
  }

  /** The findings from 1, with those of a block that leaves no gap. It may overlap them. */
  public Findings plus(Findings next) {
    Map<Measure, List<Holder>> sum = new EnumMap<>(Measure.class);
    sum.putAll(holders);
    next.holders.keySet().forEach(measure -> sum.put(measure, records(measure, next)));
    return new Findings(from, Math.max(to, next.to), sum, false);
  }

  private List<Holder> records(Measure measure, Findings next) {
    Queue<Holder> waiting = new PriorityQueue<>(Comparator.comparingLong(Holder::n));
    waiting.addAll(of(measure));
    waiting.addAll(next.of(measure));
    List<Holder> records = new ArrayList<>();
    BigInteger record = BigInteger.valueOf(-1);
    while (!waiting.isEmpty() && waiting.element().n() <= Math.max(to, next.to)) {
      Holder holder = waiting.remove();
      if (holder.value().compareTo(record) > 0) {
        record = holder.value();
        records.add(holder);
        if (measure == Measure.STEPS) {
          waiting.add(new Holder(2 * holder.n(), record.add(BigInteger.ONE)));
        }
      }
    }
    return records;
  }
}
