package org.collatzstairs.control;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.collatzstairs.core.Scope;
import org.collatzstairs.core.Selection;
import org.collatzstairs.core.Strategy;
import org.collatzstairs.kinds.BlockKind;
import org.collatzstairs.kinds.Cost;
import org.collatzstairs.kinds.Kind;
import org.collatzstairs.kinds.Kinds;
import org.collatzstairs.schemas.work.Job;

/**
 * The jobs that a user asks for, once they are known to be within bounds.
 *
 * @param kinds the kinds that they may be of
 * @param jobs in the order in which they claim their numbers
 */
public record JobRequest(Kinds kinds, List<Job> jobs) {
  private static final int NAMED = 3;

  public List<String> ids() {
    return jobs.stream().map(Job::id).toList();
  }

  /** The jobs of each kind that has any. */
  public Map<Kind, List<Job>> byKind() {
    return jobs.stream()
        .collect(Collectors.groupingBy(kinds::of, LinkedHashMap::new, Collectors.toList()));
  }

  /** What they cost if no earlier job covers any of their numbers. */
  public Cost cost() {
    return jobs.stream().map(job -> kinds.of(job).cost(job)).reduce(Cost.NONE, Cost::plus);
  }

  /** Such as {@code stairs 0..50, range 1..10000}. */
  public String describe() {
    List<String> parts = new ArrayList<>();
    List<Selection.Interval> stairs =
        Selection.of(
                jobs.stream()
                    .map(Job::scope)
                    .filter(Scope.Stair.class::isInstance)
                    .toArray(Scope[]::new))
            .stairs();
    stairs.forEach(
        run ->
            parts.add(
                run.size() == 1
                    ? "stair " + run.from()
                    : "stairs " + run.from() + ".." + run.to()));
    List<String> others = new ArrayList<>();
    byKind()
        .forEach(
            (kind, ofKind) ->
                others.addAll(
                    kind instanceof BlockKind<?> blocks
                        ? blocks.named(ofKind)
                        : ofKind.stream()
                            .map(Job::scope)
                            .filter(scope -> !(scope instanceof Scope.Stair))
                            .map(Scope::toString)
                            .toList()));
    others.stream().limit(NAMED).forEach(parts::add);
    return (parts.isEmpty() ? "nothing new" : String.join(", ", parts))
        + (others.size() > NAMED ? " and " + (others.size() - NAMED) + " more" : "");
  }

  /** Whether any candidate may be rejected, which the index does not show. */
  public boolean hasPaperJobs() {
    return jobs.stream().anyMatch(job -> job.strategy() == Strategy.PAPER);
  }
}
