package org.collatzstairs.cli.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.collatzstairs.cli.options.Flags;
import org.collatzstairs.cli.options.OutputOptions;
import org.collatzstairs.cli.options.SelectionOptions;
import org.collatzstairs.cli.output.Column;
import org.collatzstairs.cli.output.RowOutput;
import org.collatzstairs.cli.output.Rows;
import org.collatzstairs.cli.output.TermRow;
import org.collatzstairs.core.Selection.Interval;
import org.collatzstairs.core.survey.ParallelSurveyor;
import org.collatzstairs.core.survey.RecordHolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "smallest",
    sortOptions = false,
    description = "Find the smallest number that takes a given number of steps.",
    footer = {
      "",
      "Examples:",
      "  stairs smallest --steps 500",
      "  stairs smallest --steps 0..1000 --format bfile"
    })
public final class SmallestCommand implements Callable<Integer> {
  @Option(names = "--steps", paramLabel = "A[..B]", description = "Steps to 1: the stair plus 2.")
  @Nullable String steps;

  @Option(names = "--stair", paramLabel = "A[..B]", description = "Stairs: steps to {1, 2, 4}.")
  @Nullable String stairs;

  @Option(
      names = "--max-numbers",
      paramLabel = "N",
      description = "Refuse a search that is estimated to cover more numbers (default: 1e12).")
  String maxNumbers = "1e12";

  @Mixin SurveyOptions surveys;
  @Mixin StepLimitOption limit;
  @Mixin OutputOptions output;

  @Override
  public Integer call() throws IOException {
    Interval levels = levels();
    SearchEstimate.refuseBeyond(
        levels.to(), Flags.natural("--max-numbers", maxNumbers, Long.MAX_VALUE));
    List<Column<TermRow>> columns = new ArrayList<>(TermRow.columns());
    columns.add(0, Column.text("smallest", (row, text) -> text.append(row.n())));
    Rows<TermRow> rows =
        output.rows(
            columns,
            List.of("stair", "steps", "smallest"),
            List.of(steps != null ? "steps" : "stair", "smallest"));
    try (RowOutput out = output.open(rows)) {
      return out.finish(
          surveys.run(
              limit.steps(),
              List.of("--survey", "1.." + ParallelSurveyor.estimatedSearchEnd(levels.to())),
              (surveyor, bar) ->
                  surveyor.smallest(
                      levels.from(),
                      levels.to(),
                      found ->
                          SurveyOptions.print(
                              TermRow.text(
                                  found.stream()
                                      .filter(this::isAskedFor)
                                      .map(RecordHolder::n)
                                      .toList(),
                                  rows),
                              out,
                              bar))));
    }
  }

  /** The steps to search for. */
  private Interval levels() {
    if (steps != null && stairs == null) {
      return SelectionOptions.interval("--steps", steps);
    }
    if (stairs != null && steps == null) {
      Interval asked = SelectionOptions.interval("--stair", stairs);
      return new Interval(asked.from() == 0 ? 0 : asked.from() + 2, asked.to() + 2);
    }
    throw new IllegalArgumentException(
        "smallest takes either --steps or --stair, as in --steps 0..500");
  }

  /** Stair 0 holds 1, 2 and 4, each with its own steps, and its smallest number is 1. */
  private boolean isAskedFor(RecordHolder record) {
    return steps != null || record.stair() > 0 || record.steps() == 0;
  }
}
