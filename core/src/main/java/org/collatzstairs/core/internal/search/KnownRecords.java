package org.collatzstairs.core.internal.search;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;

/**
 * The records from 1, as far as the blocks that were added leave no gap. They make a search faster,
 * and it is right without them. Safe for many threads.
 */
public final class KnownRecords {
  private final Queue<Findings> beyond =
      new PriorityQueue<>(Comparator.comparingLong(Findings::from));
  private Findings sum = Findings.NONE;

  public synchronized void add(Findings block) {
    if (!block.unresolved()) {
      beyond.add(block);
    }
    while (!beyond.isEmpty() && beyond.element().from() <= sum.to() + 1) {
      sum = sum.plus(beyond.remove());
    }
  }

  public synchronized Findings before(long n) {
    return sum.upTo(n - 1);
  }
}
