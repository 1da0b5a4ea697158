package org.collatzstairs.cli.listing;

import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.collatzstairs.cli.clients.IndexOptions;
import org.collatzstairs.cli.clients.VerifiedResults;
import org.collatzstairs.cli.input.Complaints;
import org.collatzstairs.cli.options.CycleOptions;
import org.collatzstairs.cli.options.MapOptions;
import org.collatzstairs.cli.options.MemorySize;
import org.collatzstairs.cli.options.OutputOptions;
import org.collatzstairs.cli.options.SelectionOptions;
import org.collatzstairs.cli.output.Column;
import org.collatzstairs.cli.output.Format;
import org.collatzstairs.cli.output.ProgressBar;
import org.collatzstairs.cli.output.ResumeHint;
import org.collatzstairs.cli.output.RowOutput;
import org.collatzstairs.cli.output.Rows;
import org.collatzstairs.core.Progress;
import org.collatzstairs.core.Scope;
import org.collatzstairs.core.Selection;
import org.collatzstairs.core.count.Counter;
import org.collatzstairs.core.maps.Basin;
import org.collatzstairs.core.maps.Census;
import org.collatzstairs.core.maps.Cycle;
import org.collatzstairs.core.maps.Limits;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "count",
    sortOptions = false,
    description = "Give the size of each stair, cell or range, without listing it.",
    footer = {
      "",
      "Examples:",
      "  stairs count --steps 0..110 --format bfile",
      "  stairs count --k 2 --j 20..30",
      "  stairs count --stair 120..130 --data-dir stairs-data",
      "  stairs count --stair 0..60 --map 3x-1 --format bfile"
    })
public final class CountCommand implements Callable<Integer> {
  /** Passes on each row as soon as it is counted. */
  private interface Counting {
    void run(Consumer<Map<String, Number>> rows);
  }

  /** Rows of one kind, counted when their turn comes. */
  private record Part(List<String> fields, String index, Counting counting) {}

  /** Passes on the sizes of stairs, with each stair. */
  private interface StairSizes {
    void of(Selection.Interval stairs, BiConsumer<Integer, Number> sizes);
  }

  private static final List<String> LEVEL = List.of("stair", "steps", "size");

  /** From this stair or j on, the next row may be a while. Lower rows wait, to line up. */
  private static final int SLOW_LEVEL = 115;

  @Spec CommandSpec spec;
  @Mixin SelectionOptions selection;

  @Option(
      names = "--memory",
      paramLabel = "SIZE",
      description =
          "The most for the tables, such as 500m or 4g (default: a quarter of the machine's).")
  @Nullable String memory;

  @Mixin IndexOptions index;
  @Mixin CycleOptions map;
  @Mixin OutputOptions output;

  private final Complaints complaints = new Complaints();

  @Override
  public Integer call() throws IOException {
    // A variable that stands for these flags must not turn a count into a look at an index.
    if (Stream.of("--data-dir", "--url")
        .anyMatch(spec.commandLine().getParseResult()::hasMatchedOption)) {
      return verified();
    }
    Selection selected = map.required(selection);
    try (ProgressBar bar = new ProgressBar("");
        ResumeHint hint = new ResumeHint(bar, resumable(selected))) {
      print(
          map.isOther()
              ? parts(map.cycle(), hint)
              : parts(selected, new Counter(memoryBytes(), hint::report)),
          bar,
          () -> 0);
    }
    return complaints.exitCode();
  }

  private int print(List<Part> parts, ProgressBar bar, IntSupplier exitCode) throws IOException {
    List<String> all =
        parts.stream()
            .flatMap(part -> part.fields.stream())
            .distinct()
            .sorted(Comparator.comparing("size"::equals))
            .toList();
    if (output.format() == Format.BFILE && output.fields.isEmpty() && parts.size() > 1) {
      throw new IllegalArgumentException(
          "a b-file holds one sequence: select one interval of stairs, of steps, or of j for one k");
    }
    List<Column<Map<String, Number>>> columns = all.stream().map(CountCommand::column).toList();
    List<String> bFile = List.of(parts.get(0).index, "size");
    try (RowOutput out = output.open(output.rows(columns, all, bFile))) {
      for (Part part : parts) {
        Rows<Map<String, Number>> rows =
            output.rows(columns, output.format() == Format.JSONL ? part.fields : all, bFile);
        List<Map<String, Number>> waiting = new ArrayList<>();
        part.counting.run(
            row -> {
              waiting.add(row);
              if (isSlow(row)) {
                bar.close();
                out.print(rows.text(waiting, each -> each));
                waiting.clear();
              }
            });
        bar.close();
        out.add(() -> rows.text(waiting, each -> each));
      }
      out.flush();
      return out.finish(exitCode.getAsInt());
    }
  }

  private static boolean isSlow(Map<String, Number> row) {
    int level = row.getOrDefault("j", row.getOrDefault("stair", 0)).intValue();
    return level >= SLOW_LEVEL
        && level <= Counter.MAX_DEPTH
        && row.getOrDefault("k", 1).intValue() % 3 != 0;
  }

  /** Prints what the pipeline has counted: the selection, or else all of it. */
  private int verified() throws IOException {
    if (map.isOther() || !selection.cells().isEmpty() || !selection.ranges().isEmpty()) {
      throw new IllegalArgumentException(
          "the pipeline counts stairs of 3x+1; for anything else, leave out --data-dir and --url");
    }
    SortedMap<Integer, BigInteger> known = VerifiedResults.sizes(index);
    List<Part> parts = new ArrayList<>();
    List<Scope> lacking = new ArrayList<>();
    StairSizes sizes =
        (stairs, found) -> {
          for (int stair = stairs.from(); stair <= stairs.to(); stair++) {
            BigInteger size = stair == 0 ? BigInteger.valueOf(3) : known.get(stair);
            if (size == null) {
              lacking.add(new Scope.Stair(stair));
            } else {
              found.accept(stair, size);
            }
          }
        };
    addLevels(sizes, parts);
    if (parts.isEmpty()) {
      if (known.isEmpty()) {
        complaints.unanswered(
            "the pipeline has counted no stair; give 'stairs run' or 'stairs submit' some, as in --count 1..120");
        return complaints.exitCode();
      }
      parts.add(
          new Part(
              LEVEL,
              "stair",
              rows -> known.forEach((stair, size) -> rows.accept(level(stair, size)))));
    }
    return print(
        parts,
        new ProgressBar(""),
        () -> {
          if (!lacking.isEmpty()) {
            complaints.unanswered(
                "the pipeline has not counted all of these stairs; give 'stairs run' or 'stairs submit' "
                    + String.join(" ", asFlags(Selection.of(lacking.toArray(Scope[]::new)))));
          }
          return complaints.exitCode();
        });
  }

  /** The flags with which {@code run} counts the same, if it can. */
  private List<String> resumable(Selection selected) {
    return map.isOther() || !selected.cells().isEmpty() ? List.of() : asFlags(selected);
  }

  private static List<String> asFlags(Selection selected) {
    return selected.stairs().stream()
        .filter(run -> run.to() > 0)
        .flatMap(
            run ->
                Stream.of(
                    "--count", run.size() == 1 ? "" + run.to() : run.from() + ".." + run.to()))
        .toList();
  }

  /** Under another map, the numbers of a stair differ in their steps. */
  private List<Part> parts(Cycle cycle, Progress progress) {
    List<Part> parts = new ArrayList<>();
    selection
        .stairs()
        .forEach(stairs -> parts.add(part(cycle, Basin.Axis.STAIR, stairs, progress)));
    selection.steps().forEach(steps -> parts.add(part(cycle, Basin.Axis.STEPS, steps, progress)));
    selection
        .ranges()
        .forEach(range -> parts.add(part(range, () -> fallingInto(cycle, range, progress))));
    return parts;
  }

  private static Part part(
      Cycle cycle, Basin.Axis axis, Selection.Interval levels, Progress progress) {
    String name = axis.name().toLowerCase(Locale.ROOT);
    return new Part(
        List.of(name, "size"),
        name,
        rows -> {
          long[] sizes = new Basin(cycle).sizes(axis, levels.to(), progress);
          IntStream.rangeClosed(levels.from(), levels.to())
              .forEach(level -> rows.accept(Map.of(name, level, "size", sizes[level])));
        });
  }

  private static Part part(Scope.Range range, Supplier<Number> size) {
    return new Part(
        List.of("from", "to", "size"),
        "from",
        rows -> rows.accept(Map.of("from", range.from(), "to", range.to(), "size", size.get())));
  }

  private long fallingInto(Cycle cycle, Scope.Range range, Progress progress) {
    Limits limits = map.map.limits(range.to());
    List<Census> taken = new ArrayList<>();
    Census.take(List.of(cycle.map()), range, any -> limits, taken::add, progress);
    MapOptions.unresolved(taken.get(0), limits).ifPresent(complaints::unanswered);
    return taken.get(0).counts().getOrDefault(cycle, 0L);
  }

  private List<Part> parts(Selection selected, Counter counter) {
    if (selected.cells().stream()
            .mapToLong(block -> (long) block.k().size() * block.j().size())
            .sum()
        > 1_000_000) {
      throw new IllegalArgumentException("count takes up to a million cells at a time");
    }
    List<Part> parts = new ArrayList<>();
    addLevels((stairs, sizes) -> counter.stairs(stairs, numbered(stairs, sizes)), parts);
    for (Selection.Block block : selection.cells()) {
      IntStream.rangeClosed(block.k().from(), block.k().to())
          .forEach(k -> parts.add(cells(counter, k, block.j())));
    }
    selection.ranges().forEach(range -> parts.add(part(range, range::size)));
    return parts;
  }

  private void addLevels(StairSizes sizes, List<Part> parts) {
    for (Selection.Interval stairs : selection.stairs()) {
      parts.add(
          new Part(
              LEVEL, "stair", rows -> sizes.of(stairs, (s, size) -> rows.accept(level(s, size)))));
    }
    for (Selection.Interval steps : selection.steps()) {
      parts.add(new Part(LEVEL, "steps", rows -> steps(sizes, steps, rows)));
    }
  }

  private static void steps(
      StairSizes sizes, Selection.Interval steps, Consumer<Map<String, Number>> rows) {
    IntStream.rangeClosed(steps.from(), Math.min(steps.to(), 2))
        .forEach(s -> rows.accept(Map.of("stair", 0, "steps", s, "size", 1)));
    if (steps.to() > 2) {
      sizes.of(
          new Selection.Interval(Math.max(steps.from() - 2, 1), steps.to() - 2),
          (stair, size) -> rows.accept(level(stair, size)));
    }
  }

  /** The numbers of stair 0 differ in their steps. */
  private static Map<String, Number> level(int stair, Number size) {
    return stair == 0
        ? Map.of("stair", stair, "size", size)
        : Map.of("stair", stair, "steps", stair + 2, "size", size);
  }

  private static Part cells(Counter counter, int k, Selection.Interval j) {
    return new Part(
        List.of("k", "j", "size"),
        "j",
        rows ->
            counter.cells(
                k,
                j,
                numbered(j, (each, size) -> rows.accept(Map.of("k", k, "j", each, "size", size)))));
  }

  private static LongConsumer numbered(
      Selection.Interval levels, BiConsumer<Integer, Number> sizes) {
    AtomicInteger next = new AtomicInteger(levels.from());
    return size -> sizes.accept(next.getAndIncrement(), size);
  }

  private static Column<Map<String, Number>> column(String name) {
    return new Column<>(
        name,
        name.equals("from") || name.equals("to") ? Column.Kind.TEXT : Column.Kind.NUMBER,
        row -> !row.containsKey(name),
        (row, out) -> out.append(String.valueOf(row.get(name))));
  }

  private long memoryBytes() {
    // The launcher lets this command's heap grow to three quarters of the machine.
    long heap = Runtime.getRuntime().maxMemory();
    return memory == null ? heap / 3 : Math.min(MemorySize.bytes(memory), heap / 4 * 3);
  }
}
