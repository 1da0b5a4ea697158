package org.collatzstairs.cli.options;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.collatzstairs.core.Scope;
import org.collatzstairs.core.Selection;
import org.collatzstairs.kinds.BlockKind;
import org.collatzstairs.kinds.Kinds;
import org.collatzstairs.schemas.work.Job;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that name jobs of any kind. */
public final class JobOptions {
  @Mixin public SelectionOptions selection;

  @Option(
      names = "--survey",
      paramLabel = "A..B",
      description = "Count how many numbers of a range lie on each stair, without storing them.")
  List<String> surveys = new ArrayList<>();

  @Option(
      names = "--cover",
      paramLabel = "1..B",
      description =
          "Show that every number up to B lies on some stair, with the path and glide records.")
  List<String> covers = new ArrayList<>();

  @Option(names = "--records", paramLabel = "1..B", description = "Find the delay records up to B.")
  List<String> records = new ArrayList<>();

  @Option(
      names = "--count",
      paramLabel = "A..B",
      description = "Count the numbers of these stairs, without listing them.")
  List<String> counts = new ArrayList<>();

  public boolean isEmpty() {
    return selection.selection().isEmpty()
        && counts.isEmpty()
        && blocks().values().stream().allMatch(List::isEmpty);
  }

  /** Whether a job is one of the stairs or cells, or lies within one of the ranges of its kind. */
  public Predicate<Job> selected() {
    Map<String, Selection> byKind = new HashMap<>();
    byKind.put(Kinds.TERMS.name(), selection.selection());
    blocks()
        .keySet()
        .forEach(
            kind -> byKind.put(kind.name(), new Selection(List.of(), List.of(), ranges(kind))));
    byKind.put(
        Kinds.COUNT.name(), Selection.of(counts().stream().map(Job::scope).toArray(Scope[]::new)));
    return job -> {
      Selection wanted = byKind.getOrDefault(job.kind(), Selection.NONE);
      return job.scope() instanceof Scope.Cell cell
          ? wanted.cells().stream()
              .anyMatch(cells -> cells.k().contains(cell.k()) && cells.j().contains(cell.j()))
          : wanted.plus(job.scope()).equals(wanted);
    };
  }

  List<Job> counts() {
    return Kinds.COUNT.jobs(
        counts.stream().map(text -> SelectionOptions.interval("--count", text)).toList());
  }

  List<Scope.Range> ranges(BlockKind<?> kind) {
    return blocks().getOrDefault(kind, List.of()).stream()
        .map(text -> SelectionOptions.range("--" + kind.name(), text))
        .toList();
  }

  private Map<BlockKind<?>, List<String>> blocks() {
    return Map.of(Kinds.SURVEYS, surveys, Kinds.COVER, covers, Kinds.RECORDS, records);
  }
}
