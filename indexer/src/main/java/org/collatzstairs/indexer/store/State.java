package org.collatzstairs.indexer.store;

import java.math.BigInteger;
import java.util.Map;
import java.util.TreeMap;
import org.collatzstairs.transport.Topic;

/**
 * How far the index has come. It is stored as JSON in every write, so these names are part of the
 * format.
 *
 * @param source the cluster and topics that it is made from; empty until the first connection
 * @param verified where to go on in each partition of the verified topic
 * @param jobs the same for the jobs topic
 * @param indexed how many numbers it holds
 * @param frontier all numbers below this one are held; in decimal
 * @param skipped records that were neither a term nor a job, forged ones included
 * @param forged records of the verified topic that have the form of a term and are none
 */
public record State(
    String source,
    Map<Integer, Long> verified,
    Map<Integer, Long> jobs,
    long indexed,
    String frontier,
    long skipped,
    long forged) {
  static final State EMPTY = new State("", Map.of(), Map.of(), 0, "1", 0, 0);

  State from(String source) {
    return new State(source, verified, jobs, indexed, frontier, skipped, forged);
  }

  State withFrontier(BigInteger n) {
    return new State(source, verified, jobs, indexed, n.toString(), skipped, forged);
  }

  State after(Update update, long newTerms) {
    Map<Integer, Long> positions = new TreeMap<>(update.topic() == Topic.JOBS ? jobs : verified);
    positions.putAll(update.positions());
    return new State(
        source,
        update.topic() == Topic.JOBS ? verified : positions,
        update.topic() == Topic.JOBS ? positions : jobs,
        Math.addExact(indexed, newTerms),
        frontier,
        skipped + update.skipped(),
        forged + update.forgeries().size());
  }
}
