package org.collatzstairs.cli.lookup;

import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Function;
import org.collatzstairs.cli.clients.IndexOptions;
import org.collatzstairs.cli.input.Complaints;
import org.collatzstairs.cli.input.InputFile;
import org.collatzstairs.cli.input.NumberArguments;
import org.collatzstairs.cli.input.NumbersInFile;
import org.collatzstairs.cli.input.Question;
import org.collatzstairs.cli.options.MapOptions;
import org.collatzstairs.cli.options.OutputOptions;
import org.collatzstairs.cli.output.ChunkBatcher;
import org.collatzstairs.cli.output.Format;
import org.collatzstairs.cli.output.MapRow;
import org.collatzstairs.cli.output.RowOutput;
import org.collatzstairs.cli.output.Rows;
import org.collatzstairs.cli.output.TermRow;
import org.collatzstairs.core.locate.Trajectory;
import org.collatzstairs.core.maps.CollatzMap;
import org.collatzstairs.core.maps.Limits;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "lookup",
    sortOptions = false,
    description = "Give the stair, steps, cell and code of each number.",
    footer = {
      "",
      "--fields also takes peak, odd, even, glide, parent, children, formula and verdict.",
      "Examples:",
      "  stairs lookup 27 --explain",
      "  stairs lookup 9 --map 3x-1",
      "  stairs lookup \"2^1000000-1\" --fields steps,odd,even,glide",
      "  stairs lookup --file numbers.csv --data-dir stairs-data"
    })
public final class LookupCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "N",
      description = "Numbers, such as 27, 1,234,567, 1..100, 0xff, 1e20 or \"(4^600-1)/3\".")
  List<String> numbers = new ArrayList<>();

  @Option(
      names = "--file",
      paramLabel = "FILE",
      description =
          "Read lists, a table, a log, a b-file, OEIS entries, JSON or Parquet, also gzipped; - is stdin.")
  @Nullable String file;

  @Option(
      names = "--column",
      paramLabel = "NAME",
      description =
          "The file's column, by name or by number from 1 (default: the one named n, number, start or the like).")
  @Nullable String column;

  @Option(
      names = "--separator",
      paramLabel = "NAME",
      description =
          "What separates the file's columns, where that is in doubt: tab, comma, blank, gap and others.")
  @Nullable String separator;

  @Option(
      names = "--explain",
      description = "Show the walk, the cell, the code and the closed form, as text.")
  boolean explain;

  @Mixin MapOptions map;

  @Mixin IndexedNumbers index;
  @Mixin OutputOptions output;

  private final Complaints complaints = new Complaints();

  /** The command for these numbers, with no flag given but perhaps --fields. */
  public static LookupCommand of(List<String> numbers, List<String> fields) {
    LookupCommand command = new LookupCommand();
    command.numbers = numbers;
    command.map = new MapOptions();
    command.output = new OutputOptions();
    command.output.fields = fields;
    command.index = new IndexedNumbers();
    command.index.options = new IndexOptions();
    return command;
  }

  @Override
  public Integer call() throws IOException {
    if (numbers.isEmpty() && file == null) {
      throw new IllegalArgumentException(
          "lookup needs numbers or --file, as in 'stairs lookup 27'");
    }
    if (map.isOther()) {
      return underOtherMap();
    }
    if (explain) {
      // Of the formats, JSON Lines has no header and leaves text as it is.
      output.format = Format.JSONL;
    }
    long limit = map.maxSteps(Trajectory.MAX_STEPS);
    Rows<Answer> rows = output.rows(Answer.columns(), Answer.USUAL, List.of("n", "stair"));
    Lookup.CodeUse code =
        explain
            ? Lookup.CodeUse.EXPLAINED
            : !TermRow.details(rows).contains(Trajectory.Detail.CODE)
                ? Lookup.CodeUse.NONE
                : output.fields.isEmpty() ? Lookup.CodeUse.BY_DEFAULT : Lookup.CodeUse.ASKED_FOR;
    try (IndexedNumbers held = index.open();
        RowOutput out = output.open(rows)) {
      Lookup lookup = new Lookup(limit, code, rows, held, complaints);
      ChunkBatcher<Question> blocks =
          new ChunkBatcher<>(
              out,
              block -> {
                List<Answer> answers = lookup.answer(block);
                return explain ? Explanation.of(answers) : rows.text(answers, row -> row);
              });
      readAll(
          question -> {
            blocks.add(question, 50 + 4L * question.n().bitLength());
            if (Lookup.isHuge(question.n())) {
              // One at a time: each uses all cores, much of the heap, and the progress bar.
              InputFile.flush(blocks);
            }
          });
      blocks.flush();
      return out.finish(complaints.exitCode());
    }
  }

  private int underOtherMap() throws IOException {
    if (explain) {
      throw map.refusal("--explain", "'stairs orbit' shows each step");
    }
    if (index.options.isGiven()) {
      complaints.note("the index holds 3x+1 alone, so it is not asked about " + map.map());
    }
    Rows<MapRow> rows = map.rows(output, MapRow.FIELDS, List.of("n", "stair"));
    CollatzMap chosen = map.map();
    // Checks the flags before any row is printed.
    map.limits(BigInteger.ONE);
    Complaints unresolved = new Complaints();
    Function<Question, MapRow> answer =
        question -> {
          Limits limits = map.limits(question.n());
          MapRow row = MapRow.of(chosen, question.n(), limits);
          if (!row.isResolved()) {
            unresolved.unanswered(question.origin() + ": unresolved: " + MapOptions.passed(limits));
          }
          return row;
        };
    try (RowOutput out = output.open(rows)) {
      ChunkBatcher<Question> blocks = new ChunkBatcher<>(out, block -> rows.text(block, answer));
      readAll(question -> blocks.add(question, 50 + 4L * question.n().bitLength()));
      blocks.flush();
      // An unresolved number has its row, so the file is whole.
      return Math.max(out.finish(complaints.exitCode()), unresolved.exitCode());
    }
  }

  private void readAll(Consumer<Question> next) {
    NumberArguments.read(numbers, complaints, next);
    if (file != null) {
      try {
        NumbersInFile.read(file, column, separator, complaints, next);
      } catch (IllegalArgumentException unreadable) {
        complaints.badInput(String.valueOf(unreadable.getMessage()));
      }
    }
  }
}
