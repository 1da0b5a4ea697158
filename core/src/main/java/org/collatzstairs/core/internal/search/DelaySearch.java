package org.collatzstairs.core.internal.search;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.collatzstairs.core.maps.Measure;
import org.collatzstairs.core.survey.ParallelSurveyor;
import org.collatzstairs.core.survey.RecordHolder;
import org.collatzstairs.core.survey.StepLimitException;

/** Finds the numbers of a block that may hold a delay record, on one core. */
public final class DelaySearch {
  private static final long TABLE_BYTES = 128 << 20;

  private DelaySearch() {}

  /** As {@link CoverSearch#of}. */
  public static Findings of(Findings known, long from, long to, int maxSteps) {
    List<RecordHolder> before =
        known.of(Measure.STEPS).stream()
            .map(
                holder ->
                    new RecordHolder(
                        BigInteger.valueOf(holder.n()), holder.value().intValueExact()))
            .toList();
    List<Holder> holders = new ArrayList<>();
    long last = to;
    try {
      new ParallelSurveyor(TABLE_BYTES, 1, maxSteps, (done, total) -> {})
          .resumeRecords(
              before,
              known.to(),
              from,
              to,
              found ->
                  found.forEach(
                      holder ->
                          holders.add(new Holder(holder.n().longValueExact(), holder.steps()))));
    } catch (StepLimitException e) {
      last = e.n().longValueExact() - 1;
    }
    return last < from
        ? Findings.unresolved(from)
        : new Findings(from, last, Map.of(Measure.STEPS, holders), false);
  }
}
