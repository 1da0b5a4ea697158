package org.collatzstairs.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The environment variables that stand in for the flags of one command. */
final class Variables {
  /** The flags that a variable can set: --data-dir is STAIRS_DATA_DIR. */
  private static final Set<String> FLAGS =
      Set.of(
          "--data-dir",
          "--bootstrap-server",
          "--kafka-port",
          "--http-port",
          "--bind",
          "--command-config",
          "--topic-prefix",
          "--partitions",
          "--replication-factor",
          "--url",
          "--shard",
          "--shard-urls",
          "--max-candidates");

  private final List<String> typed;
  private final Map<String, String> taken = new LinkedHashMap<>();

  Variables(List<String> typed) {
    this.typed = typed;
  }

  static @Nullable String valueOf(String flag) {
    String value = System.getenv(nameOf(flag));
    return value == null || value.isEmpty() ? null : value;
  }

  /** The value of a flag that was not typed, if its variable is set. */
  @Nullable String defaultOf(ArgSpec argument) {
    if (!(argument instanceof OptionSpec option) || !FLAGS.contains(option.longestName())) {
      return null;
    }
    String flag = option.longestName();
    String value = valueOf(flag);
    // An address outranks a folder, but a variable must not outrank what was typed.
    if (value == null || isTyped(flag) || (flag.equals("--url") && isTyped("--data-dir"))) {
      return null;
    }
    taken.put(flag, value);
    return value;
  }

  /** A line for each variable whose flag or value a message names. */
  List<String> behind(String message) {
    return taken.entrySet().stream()
        .filter(
            each -> names(message, each.getKey()) || names(message, "'" + each.getValue() + "'"))
        .map(each -> origin(each.getKey(), each.getValue()))
        .toList();
  }

  private boolean isTyped(String flag) {
    return typed.stream().anyMatch(word -> word.equals(flag) || word.startsWith(flag + "="));
  }

  private static boolean names(String message, String word) {
    return Pattern.compile(Pattern.quote(word) + "(?![\\w-])").matcher(message).find();
  }

  private static String origin(String flag, String value) {
    return "The variable %s sets %s.".formatted(nameOf(flag), flag)
        + (value.startsWith("tcp://")
            ? " Kubernetes makes such a variable for a service of that name: give the flag, or set enableServiceLinks to false."
            : "");
  }

  private static String nameOf(String flag) {
    return "STAIRS".concat(flag.substring(1).replace('-', '_').toUpperCase(Locale.ROOT));
  }
}
