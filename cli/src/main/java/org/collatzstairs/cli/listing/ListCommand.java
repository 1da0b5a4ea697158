package org.collatzstairs.cli.listing;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.collatzstairs.cli.input.Complaints;
import org.collatzstairs.cli.options.CycleOptions;
import org.collatzstairs.cli.options.OutputOptions;
import org.collatzstairs.cli.options.SelectionOptions;
import org.collatzstairs.cli.output.ChunkBatcher;
import org.collatzstairs.cli.output.MapRow;
import org.collatzstairs.cli.output.PieceText;
import org.collatzstairs.cli.output.ProgressBar;
import org.collatzstairs.cli.output.ResumeHint;
import org.collatzstairs.cli.output.RowOutput;
import org.collatzstairs.cli.output.Rows;
import org.collatzstairs.cli.output.TermRow;
import org.collatzstairs.cli.sort.NumberSort;
import org.collatzstairs.cli.sort.SortSpace;
import org.collatzstairs.core.Scope;
import org.collatzstairs.core.Selection;
import org.collatzstairs.core.Strategy;
import org.collatzstairs.core.count.Sizes;
import org.collatzstairs.core.generate.Generator;
import org.collatzstairs.core.generate.Slice;
import org.collatzstairs.core.generate.Slicer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "list",
    sortOptions = false,
    description = "Stream the terms of a selection, with no broker.",
    footer = {
      "",
      "Examples:",
      "  stairs list --stair 10 --sorted",
      "  stairs list --stair 0..5 --map 3x-1 --cycle 17",
      "  stairs list --stair 0..50 --sorted --output stairs.parquet",
      "  stairs list --k 2 --j 9 --strategy paper | stairs check"
    })
public final class ListCommand implements Callable<Integer> {
  /** At the rate in docs/performance.md. */
  private static final double TERMS_IN_TEN_MINUTES = 2e9;

  @Mixin SelectionOptions selection;

  @Option(
      names = "--strategy",
      paramLabel = "NAME",
      description = "pruned (default) lists terms; paper lists a candidate for every code.")
  Strategy strategy = Strategy.PRUNED;

  @Option(
      names = "--sorted",
      description = "Order each stair or cell by n. Large ones spill to the temporary folder.")
  boolean sorted;

  @Mixin CycleOptions map;
  @Mixin OutputOptions output;

  @Override
  public Integer call() throws IOException {
    Selection selected = map.required(selection);
    if (map.isOther()) {
      return underOtherMap();
    }
    if (sorted && strategy == Strategy.PAPER) {
      throw new IllegalArgumentException(
          "--sorted orders terms, and most of the paper's candidates are none; leave one of the two out");
    }
    if (sorted) {
      selected.scopes().limit(1).forEach(new SortSpace()::require);
    }
    List<String> usual =
        strategy == Strategy.PAPER ? List.of("n", "j", "k", "bvc") : TermRow.FIELDS;
    Rows<TermRow> rows = output.rows(TermRow.columns(), usual, List.of("n"));
    try (RowOutput out = output.open(rows);
        // Rows on stdout are kept when it is interrupted, and a file is not.
        ResumeHint hint =
            output.isToFile() ? new ResumeHint(new ProgressBar(""), output.selecting()) : null) {
      if (hint != null && isLong(selected)) {
        hint.expectLong();
      }
      if (sorted) {
        listSorted(selected, new ChunkBatcher<>(out, numbers -> TermRow.text(numbers, rows)));
      } else {
        PieceText text = new PieceText(rows);
        Generator.pieces(selected, strategy).forEach(piece -> out.add(() -> text.of(piece)));
      }
      out.commit();
    }
    return 0;
  }

  /** It looks only at the first scopes, of which there can be billions. */
  private static boolean isLong(Selection selected) {
    return selected
            .scopes()
            .limit(200)
            .map(new Sizes()::estimate)
            .mapToDouble(BigDecimal::doubleValue)
            .sum()
        > TERMS_IN_TEN_MINUTES;
  }

  private int underOtherMap() throws IOException {
    if (strategy == Strategy.PAPER) {
      throw map.map.refusal("--strategy paper", "leave it out");
    }
    Rows<MapRow> rows = map.map.rows(output, MapRow.FIELDS, List.of("n"));
    Complaints complaints = new Complaints();
    try (RowOutput out = output.open(rows)) {
      new BasinListing(map, sorted, rows, out, complaints).list(selection);
      out.commit();
    }
    return complaints.exitCode();
  }

  private static void listSorted(Selection selected, ChunkBatcher<BigInteger> out)
      throws IOException {
    SortSpace space = new SortSpace();
    Selection earlier = Selection.NONE;
    for (Iterator<Scope> scopes = selected.scopes().iterator(); scopes.hasNext(); ) {
      Scope scope = scopes.next();
      try {
        space.require(scope);
      } catch (IllegalArgumentException tooLarge) {
        out.flush();
        throw tooLarge;
      }
      try (NumberSort sort = new NumberSort(NumberSort.RUN_BYTES)) {
        Consumer<BigInteger> print = n -> out.add(n, 50 + 4L * n.bitLength());
        // A range comes in order.
        Consumer<BigInteger> next = scope instanceof Scope.Range ? print : sort::add;
        for (Slice slice : Slicer.slices(scope, Strategy.PRUNED, earlier)) {
          Generator.candidates(slice, earlier)
              .forEach(candidate -> next.accept(candidate.numerator()));
        }
        sort.drain(print);
      }
      earlier = earlier.plus(scope);
    }
    out.flush();
  }
}
