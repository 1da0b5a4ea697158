package org.collatzstairs.schemas.work;

import org.collatzstairs.core.Scope;
import org.jspecify.annotations.Nullable;

/**
 * A range with its ends in decimal. The latest is kept, because a job's id, its record and its unit
 * ask for the same ends one after another, and converting huge ones is most of their cost.
 */
record DecimalEnds(Scope.Range range, String from, String to) {
  private static volatile @Nullable DecimalEnds latest;

  static DecimalEnds of(Scope.Range range) {
    DecimalEnds ends = latest;
    if (ends == null || !ends.range.equals(range)) {
      String from = range.from().toString();
      ends =
          new DecimalEnds(
              range, from, range.to().equals(range.from()) ? from : range.to().toString());
      latest = ends;
    }
    return ends;
  }
}
