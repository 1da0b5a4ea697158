package org.collatzstairs.cli.search;

import java.util.List;
import org.collatzstairs.cli.options.SelectionOptions;
import org.collatzstairs.core.Scope;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The one range of a survey or a search for records. */
final class RangeOption {
  @Option(
      names = "--range",
      paramLabel = "A..B",
      description = "Consecutive numbers, such as 1..1e9 or \"2^64..2^64+1e6\".")
  @Nullable String text;

  /** The range as it was typed, for another command. */
  List<String> asFlag(String flag) {
    return List.of(flag, String.valueOf(text));
  }

  Scope.Range required() {
    if (text == null) {
      throw new IllegalArgumentException("a range is needed, such as --range 1..1e9");
    }
    return SelectionOptions.range("--range", text);
  }
}
