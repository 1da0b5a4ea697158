package org.collatzstairs.benchmarks;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One side of a {@link Comparison}: how a program is called, and how its answers are read. */
final class Program {
  /** The name by which the reader gives a peer's command. It is empty for ours. */
  final Optional<String> peer;

  final List<String> arguments;
  final Map<String, String> environment = new LinkedHashMap<>();
  final Map<String, Function<Stream<String>, List<String>>> answers = new LinkedHashMap<>();
  String input = "";
  long numbers;

  private Program(Optional<String> peer, String arguments) {
    this.peer = peer;
    this.arguments = arguments.isEmpty() ? List.of() : List.of(arguments.split(" ", -1));
  }

  /** The distribution's command, with arguments separated by spaces. */
  static Program stairs(String arguments) {
    return new Program(Optional.empty(), arguments);
  }

  /** Another program, which runs if the reader gives {@code name=COMMAND}. */
  static Program peer(String name, String arguments) {
    return new Program(Optional.of(name), arguments);
  }

  Program environment(String name, String value) {
    environment.put(name, value);
    return this;
  }

  Program input(String text) {
    input = text;
    return this;
  }

  /** How many numbers it deals with. Programs that both say so are compared by their rates. */
  Program numbers(long count) {
    numbers = count;
    return this;
  }

  /** Reads an answer from the lines printed. All that answer the same question must agree. */
  Program answers(String question, Function<Stream<String>, List<String>> reader) {
    answers.put(question, reader);
    return this;
  }

  /** The answer is the groups of the lines that match as a whole. */
  Program answers(String question, String regex) {
    Pattern pattern = Pattern.compile(regex);
    return answers(
        question,
        lines ->
            lines.map(pattern::matcher).filter(Matcher::matches).map(Program::groups).toList());
  }

  @Override
  public String toString() {
    List<String> words = new ArrayList<>();
    environment.forEach((name, value) -> words.add(name + "='" + value + "'"));
    words.add(peer.orElse("stairs"));
    words.addAll(arguments);
    return String.join(" ", words);
  }

  private static String groups(Matcher line) {
    return IntStream.rangeClosed(1, line.groupCount()).mapToObj(line::group).collect(joining(" "));
  }
}
