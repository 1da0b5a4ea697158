package org.collatzstairs.indexer.store;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;

/** Numbers of several cells in one ascending order. A cell is read only when its turn comes. */
final class CellMerge {
  /** What is left of one cell: the numbers read ahead, and then those from {@code unread} on. */
  private static final class Run {
    final long cell;
    final BigInteger last;
    final Deque<BigInteger> ahead = new ArrayDeque<>();
    BigInteger unread;
    int readAhead = 4;

    Run(long cell, BigInteger first, BigInteger last) {
      this.cell = cell;
      this.unread = first;
      this.last = last;
    }

    /** No number that is left is smaller. */
    BigInteger least() {
      return ahead.isEmpty() ? unread : ahead.element();
    }

    void read(Chunks chunks) {
      Chunk chunk = chunks.at(cell, unread);
      int next = chunk.numbers().countBelow(unread);
      while (ahead.size() < readAhead) {
        if (next < chunk.numbers().size()) {
          ahead.add(chunk.numbers().number(next++));
        } else if (chunk.reaches(last)) {
          break;
        } else {
          chunk = chunks.next(cell);
          next = 0;
        }
      }
      unread = (ahead.size() < readAhead ? last : ahead.getLast()).add(BigInteger.ONE);
      readAhead = Math.min(2 * readAhead, 512);
    }
  }

  private CellMerge() {}

  static List<BigInteger> first(
      int limit, Database database, Map<Long, Count> cells, BigInteger from, BigInteger to) {
    Queue<Run> runs = new PriorityQueue<>(Comparator.comparing(Run::least));
    cells.forEach(
        (cell, count) -> {
          Run run = new Run(cell, from.max(count.smallest()), to.min(count.largest()));
          if (run.least().compareTo(run.last) <= 0) {
            runs.add(run);
          }
        });
    List<BigInteger> numbers = new ArrayList<>();
    try (Chunks chunks = new Chunks(database)) {
      while (numbers.size() < limit && !runs.isEmpty()) {
        Run run = runs.remove();
        if (run.ahead.isEmpty()) {
          run.read(chunks);
        } else {
          numbers.add(run.ahead.remove());
        }
        if (run.least().compareTo(run.last) <= 0) {
          runs.add(run);
        }
      }
    }
    return numbers;
  }
}
