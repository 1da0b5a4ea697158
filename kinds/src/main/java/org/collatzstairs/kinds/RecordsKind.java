package org.collatzstairs.kinds;

import java.util.List;
import org.collatzstairs.core.Scope;
import org.collatzstairs.core.internal.search.DelaySearch;
import org.collatzstairs.core.internal.search.Findings;
import org.collatzstairs.core.maps.Measure;

/** Finds the delay records up to a bound. */
public final class RecordsKind extends SearchKind {
  /** An orbit of more steps is unresolved. */
  public RecordsKind(int maxSteps) {
    super("records", List.of(Measure.STEPS), maxSteps);
  }

  @Override
  public String participle() {
    return "searched";
  }

  @Override
  public String bound() {
    return "recordsTo";
  }

  /** The route {@code records} was released with the records of the indexed terms. */
  @Override
  public String route() {
    return "delay-records";
  }

  /** From about 2^50 on, most orbits that are followed outgrow a word. */
  @Override
  public long costOf(Scope.Range range) {
    return costOf(range, range.to().bitLength() <= 50 ? 32 : 4);
  }

  @Override
  Findings search(Findings known, long from, long to, int maxSteps) {
    return DelaySearch.of(known, from, to, maxSteps);
  }
}
