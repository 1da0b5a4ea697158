package org.collatzstairs.cli.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.collatzstairs.cli.clients.IndexOptions;
import org.collatzstairs.cli.clients.VerifiedResults;
import org.collatzstairs.cli.options.OutputOptions;
import org.collatzstairs.cli.output.Column;
import org.collatzstairs.cli.output.RowOutput;
import org.collatzstairs.cli.output.Rows;
import org.collatzstairs.core.Scope;
import org.collatzstairs.core.survey.Level;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "survey",
    sortOptions = false,
    description = "Count how many numbers of a range take each number of steps, with the smallest.",
    footer = {
      "",
      "With --data-dir or --url and no range, it prints the table that the pipeline has built.",
      "Examples:",
      "  stairs survey --range 1..1e9",
      "  stairs survey --range \"10^30..10^30+1e6\" --format csv",
      "  stairs survey --data-dir stairs-data --output levels.parquet"
    })
public final class SurveyCommand implements Callable<Integer> {
  private static final List<Column<Level>> COLUMNS =
      List.of(
          Column.number("stair", (row, text) -> text.append(row.stair())),
          Column.number("steps", (row, text) -> text.append(row.steps())),
          Column.number("count", (row, text) -> text.append(row.count())),
          Column.text("smallest", (row, text) -> text.append(row.smallest().toString())));

  @Mixin RangeOption range;
  @Mixin IndexOptions index;
  @Mixin SurveyOptions surveys;
  @Mixin StepLimitOption limit;
  @Mixin OutputOptions output;

  @Override
  public Integer call() throws IOException {
    if (range.text == null && !index.isGiven()) {
      throw new IllegalArgumentException(
          "a range is needed, such as --range 1..1e9; --data-dir or --url gives the pipeline's table instead");
    }
    Scope.Range numbers = range.text == null ? null : range.required();
    Rows<Level> rows =
        output.rows(
            COLUMNS, COLUMNS.stream().map(Column::name).toList(), List.of("steps", "count"));

    try (RowOutput out = output.open(rows)) {
      List<Level> levels = new ArrayList<>();
      if (numbers == null) {
        levels.addAll(VerifiedResults.levels(index));
      } else {
        int exitCode =
            surveys.run(
                limit.steps(),
                range.asFlag("--survey"),
                (surveyor, bar) ->
                    levels.addAll(surveyor.survey(numbers.from(), numbers.to()).levels()));
        if (exitCode != 0) {
          return out.finish(exitCode);
        }
      }
      out.add(() -> rows.text(levels, level -> level));
      out.commit();
      return 0;
    }
  }
}
