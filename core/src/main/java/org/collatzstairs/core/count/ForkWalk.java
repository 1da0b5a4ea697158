package org.collatzstairs.core.count;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import org.collatzstairs.core.parallel.Cancellation;

/**
 * One thread's share of a count. It walks down to a little above the tables, and leaves the forks
 * that it finds there to three batches, one for each height.
 */
final class ForkWalk {
  /** From this height down, i matters only mod 3^37, and 4i + 1 fits a word. */
  private static final int WORD_HEIGHT = 76;

  private static final long MODULUS = Ternary.power(37);

  private final List<ResidueTable> tables;
  private final int lastHeight;
  private final List<ForkBatch> batches;
  private long count;

  /**
   * @param stride how many levels above the tables the batches lie; with 0 there are none
   * @param capacity how many forks a batch holds
   */
  ForkWalk(List<ResidueTable> tables, int stride, int capacity) {
    this.tables = tables;
    lastHeight = tables.get(0).depth() + stride;
    batches =
        IntStream.range(0, stride == 0 ? 0 : 3)
            .mapToObj(less -> new ForkBatch(tables, lastHeight - less, capacity))
            .toList();
  }

  /** Counts below a fork, which lies at most two levels below the batches. */
  void descend(Fork fork) {
    if (fork.height() <= WORD_HEIGHT) {
      Cancellation.check();
      descend(fork.i().mod(BigInteger.valueOf(MODULUS)).longValue(), fork.height());
    } else {
      add(fork.expand(this::descend));
    }
  }

  /** The count below all forks that it was given. */
  long finish() {
    add(ForkBatch.drain(batches));
    return count;
  }

  private void descend(long first, int firstHeight) {
    long i = first;
    int height = firstHeight;
    for (; height > lastHeight; height -= 2, i = (4 * i + 1) % MODULUS) {
      switch ((int) (i % 3)) {
        case 0 -> add(1);
        case 1 -> descend(4 * i / 3, height - 3);
        default -> descend(2 * i / 3, height - 2);
      }
    }
    if (batches.isEmpty()) {
      add(tables.get(lastHeight - height).count(i));
    } else if (batches.get(lastHeight - height).addAndIsFull(i)) {
      add(ForkBatch.drain(batches));
    }
  }

  private void add(long more) {
    count = Math.addExact(count, more);
  }
}
