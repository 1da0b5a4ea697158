package org.collatzstairs.kinds;

import java.util.List;
import org.collatzstairs.core.Scope;
import org.collatzstairs.core.internal.search.CoverSearch;
import org.collatzstairs.core.internal.search.Findings;
import org.collatzstairs.core.maps.Measure;

/**
 * Shows that every number up to a bound lies on some stair, and finds the path and glide records.
 */
public final class CoverKind extends SearchKind {
  private static final int NUMBERS_A_COST = 1024;

  /** An orbit of more steps is unresolved. */
  public CoverKind(int maxSteps) {
    super("cover", List.of(Measure.PEAK, Measure.GLIDE), maxSteps);
  }

  @Override
  public String participle() {
    return "covered";
  }

  @Override
  public long costOf(Scope.Range range) {
    return costOf(range, NUMBERS_A_COST);
  }

  /**
   * The sieves drop more in a wider block: one of 2^36 numbers has half the rate of one of 2^40.
   */
  @Override
  protected long smallestCost() {
    return (1L << 38) / NUMBERS_A_COST;
  }

  @Override
  Findings search(Findings known, long from, long to, int maxSteps) {
    return CoverSearch.of(known, from, to, maxSteps);
  }
}
