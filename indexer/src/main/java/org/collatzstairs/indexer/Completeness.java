package org.collatzstairs.indexer;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.collatzstairs.core.Scope;
import org.collatzstairs.core.Selection;
import org.collatzstairs.core.count.Sizes;
import org.collatzstairs.indexer.store.Count;
import org.collatzstairs.indexer.store.Index;
import org.collatzstairs.schemas.work.Job;

/**
 * Holds the index's counts against sizes that are counted without listing. Every indexed term is
 * verified and held once, so equal counts mean that none is missing. Safe for many threads.
 */
public final class Completeness {
  private final Index index;
  private final Sizes sizes = new Sizes();

  public Completeness(Index index) {
    this.index = index;
  }

  public Progress of(Scope stairOrCell) {
    Optional<Count> count = index.count(stairOrCell);
    return Progress.of(count, sizes.of(stairOrCell, count.map(Count::terms).orElse(0L)));
  }

  /** For a range, what counts is the numbers from its start up to the first gap. */
  public Progress of(Job job) {
    if (!(job.scope() instanceof Scope.Range range)) {
      return of(job.scope());
    }
    BigInteger unbroken = index.unbroken(job, range);
    Count count =
        new Count(
            unbroken.longValueExact(),
            range.from(),
            range.from().add(unbroken).subtract(BigInteger.ONE));
    return Progress.of(Optional.of(count).filter(c -> c.terms() > 0), Optional.of(range.size()));
  }

  public List<Selection.Interval> completeStairs() {
    Selection complete = Selection.NONE;
    long leastSize = 1;
    for (OptionalInt next = index.stairAfter(-1);
        next.isPresent();
        next = index.stairAfter(next.getAsInt())) {
      Scope.Stair stair = new Scope.Stair(next.getAsInt());
      // From stair 1 on no stair is smaller than the one before, which spares counting most.
      if (index.count(stair).orElseThrow().terms() >= leastSize) {
        Progress progress = of(stair);
        complete = progress.complete() ? complete.plus(stair) : complete;
        BigInteger size = progress.size();
        leastSize = size == null || stair.stair() == 0 ? leastSize : size.longValueExact();
      }
    }
    return complete.stairs();
  }
}
