package org.collatzstairs.cli.search;

import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Stream;
import org.collatzstairs.cli.clients.IndexOptions;
import org.collatzstairs.cli.clients.VerifiedResults;
import org.collatzstairs.cli.options.MapOptions;
import org.collatzstairs.cli.options.OutputOptions;
import org.collatzstairs.cli.output.MapRow;
import org.collatzstairs.cli.output.ProgressBar;
import org.collatzstairs.cli.output.ResumeHint;
import org.collatzstairs.cli.output.RowOutput;
import org.collatzstairs.cli.output.Rows;
import org.collatzstairs.cli.output.TermRow;
import org.collatzstairs.core.Scope;
import org.collatzstairs.core.maps.Limits;
import org.collatzstairs.core.maps.Measure;
import org.collatzstairs.core.maps.RecordSearch;
import org.collatzstairs.core.survey.RecordHolder;
import org.collatzstairs.core.survey.Surveyor;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "records",
    sortOptions = false,
    description = "Find the numbers of a range whose steps, peak or glide pass all before them.",
    footer = {
      "",
      "From 1 these are the delay, path and glide records. With --data-dir or --url and no range, it prints those that the pipeline has verified.",
      "",
      "Examples:",
      "  stairs records --range 1..1e6",
      "  stairs records --range 1..1e10 --format bfile",
      "  stairs records --range 1..1e9 --by peak --map 3x-1"
    })
public final class RecordsCommand implements Callable<Integer> {
  @Mixin RangeOption range;

  @Option(names = "--by", paramLabel = "NAME", description = "steps (default), peak or glide.")
  Measure by = Measure.STEPS;

  @Mixin IndexOptions index;
  @Mixin MapOptions map;
  @Mixin SurveyOptions surveys;
  @Mixin OutputOptions output;

  @Override
  public Integer call() throws IOException {
    List<String> usual = Stream.of("n", "stair", "steps", by.toString()).distinct().toList();
    if (range.text == null && index.isGiven()) {
      return verified(output.rows(TermRow.columns(), usual, List.of("n")));
    }
    Scope.Range numbers = range.required();
    if (map.isOther()) {
      Limits limits = map.limits(numbers.to());
      Rows<MapRow> rows = map.rows(output, usual, List.of("n"));
      return search(
          numbers,
          limits,
          rows,
          holders -> rows.text(holders, n -> MapRow.of(map.map(), n, limits)));
    }
    int maxSteps = (int) map.maxSteps(Surveyor.MAX_STEPS);
    Rows<TermRow> rows = output.rows(TermRow.columns(), usual, List.of("n"));
    if (by != Measure.STEPS) {
      return search(
          numbers,
          new Limits(maxSteps, Limits.MAX_BITS),
          rows,
          holders -> TermRow.text(holders, rows));
    }
    try (RowOutput out = output.open(rows)) {
      return out.finish(
          surveys.run(
              maxSteps,
              resumable(numbers),
              (surveyor, bar) ->
                  surveyor.records(
                      numbers.from(),
                      numbers.to(),
                      found ->
                          SurveyOptions.print(
                              TermRow.text(found.stream().map(RecordHolder::n).toList(), rows),
                              out,
                              bar))));
    }
  }

  private int verified(Rows<TermRow> rows) throws IOException {
    if (map.isOther()) {
      throw new IllegalArgumentException(
          "the pipeline has the records of 3x+1 alone; for another map, give a --range");
    }
    try (RowOutput out = output.open(rows)) {
      out.print(TermRow.text(VerifiedResults.records(index, by).holders(), rows));
      return out.finish(0);
    }
  }

  /** The flags with which {@code run} finds the same records, if it can. */
  private List<String> resumable(Scope.Range numbers) {
    boolean fromOne = numbers.from().equals(BigInteger.ONE);
    if (map.isOther() || !(fromOne || by == Measure.STEPS)) {
      return List.of();
    }
    return range.asFlag(!fromOne ? "--survey" : by == Measure.STEPS ? "--records" : "--cover");
  }

  /** The search that serves any map and measure. */
  private int search(
      Scope.Range numbers, Limits limits, Rows<?> rows, Function<List<BigInteger>, byte[]> text)
      throws IOException {
    RecordSearch search = new RecordSearch(map.map(), by, numbers, limits);
    try (RowOutput out = output.open(rows);
        ProgressBar bar = new ProgressBar("number");
        ResumeHint hint = new ResumeHint(bar, resumable(numbers))) {
      Optional<BigInteger> unresolved =
          search.run(holders -> SurveyOptions.print(text.apply(holders), out, bar), hint);
      if (unresolved.isEmpty()) {
        return out.finish(0);
      }
      bar.say(
          "stairs: the orbit of %s is unresolved, so no later record is known: %s"
              .formatted(
                  unresolved.get(),
                  map.isOther()
                      ? MapOptions.passed(limits)
                      : "it takes over %s steps, the limit of --max-steps"
                          .formatted(limits.maxSteps())));
      return out.finish(1);
    }
  }
}
