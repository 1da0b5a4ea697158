package org.collatzstairs.cli.options;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.collatzstairs.cli.output.AtomicFile;
import org.collatzstairs.cli.output.Column;
import org.collatzstairs.cli.output.Format;
import org.collatzstairs.cli.output.RowOutput;
import org.collatzstairs.cli.output.Rows;
import org.collatzstairs.cli.output.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** How and where rows are written. A command that has other flags for this may set the fields. */
public final class OutputOptions {
  /** The flags that say which rows a file holds. No address or path is among them. */
  private static final Set<String> SELECTING =
      Set.of(
          "--stair",
          "--steps",
          "--k",
          "--j",
          "--range",
          "--strategy",
          "--by",
          "--map",
          "--cycle",
          "--root",
          "--depth");

  @Option(
      names = "--format",
      paramLabel = "NAME",
      description =
          "table, jsonl, csv, bfile or parquet (default: table on a terminal, else jsonl).")
  public @Nullable Format format;

  @Option(
      names = "--fields",
      paramLabel = "NAME",
      split = ",",
      description = "The columns, in order. A b-file takes two, or numbers its lines before one.")
  public List<String> fields = new ArrayList<>();

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description =
          "Write this file, whole or not at all. The endings .csv and .parquet pick the format, and .gz gzips; - is stdout.")
  public @Nullable Path file;

  @Spec(Spec.Target.MIXEE)
  public @Nullable CommandSpec command;

  private @Nullable Format chosen;

  /** The rows with the fields asked for, or else with the usual ones. */
  public <R> Rows<R> rows(List<Column<R>> columns, List<String> usual, List<String> usualInBFile) {
    List<String> names =
        !fields.isEmpty() ? fields : format() == Format.BFILE ? usualInBFile : usual;
    return new Rows<>(format(), Column.pick(columns, names), false);
  }

  /** Open it before the work, so that a file that cannot be written is refused at once. */
  public RowOutput open(Rows<?> rows) throws IOException {
    return new RowOutput(
        rows, isToFile() ? file : null, format() == Format.PARQUET ? metadata() : Map.of());
  }

  public boolean isToFile() {
    return file != null && !file.toString().equals("-");
  }

  /** The format that was asked for, or that the destination implies. */
  public Format format() {
    if (chosen == null) {
      chosen = isToFile() ? formatOf(requireNonNull(file)) : formatOfStdout();
    }
    return chosen;
  }

  private Format formatOfStdout() {
    if (format == Format.PARQUET && Terminal.isStdout()) {
      throw new IllegalArgumentException(
          "Parquet is binary, and stdout is a terminal; give --output FILE.parquet, or redirect it");
    }
    return format != null ? format : Terminal.isStdout() ? Format.TABLE : Format.JSONL;
  }

  private Format formatOf(Path path) {
    Format implied = format != null ? format : formatOfEnding(path);
    if (implied == Format.PARQUET && AtomicFile.isGzipped(path)) {
      throw new IllegalArgumentException(
          "Parquet is compressed already, and its readers cannot open it gzipped; leave .gz out of "
              + path);
    }
    return implied;
  }

  private static Format formatOfEnding(Path path) {
    String name = path.toString().toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
    if (name.endsWith(".csv")) {
      return Format.CSV;
    }
    if (name.endsWith(".parquet")) {
      return Format.PARQUET;
    }
    if (!name.matches(".*\\.(jsonl|ndjson)")) {
      System.err.println(
          "stairs: writing " + path + " as JSON Lines; --format picks another format");
    }
    return Format.JSONL;
  }

  /** The flags that were typed to say which rows there are, each followed by its value. */
  public List<String> selecting() {
    List<String> words = new ArrayList<>();
    for (OptionSpec option : requireNonNull(command).options()) {
      if (SELECTING.contains(option.longestName())) {
        for (String value : option.originalStringValues()) {
          words.add(option.longestName());
          words.add(value.replaceAll("\\s", ""));
        }
      }
    }
    return words;
  }

  private Map<String, String> metadata() {
    return Map.of(
        "collatz-stairs.version",
        String.valueOf(OutputOptions.class.getPackage().getImplementationVersion()),
        "collatz-stairs.command",
        requireNonNull(command).name(),
        "collatz-stairs.selection",
        String.join(" ", selecting()));
  }
}
