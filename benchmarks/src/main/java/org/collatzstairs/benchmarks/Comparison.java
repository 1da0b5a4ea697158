package org.collatzstairs.benchmarks;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.collatzstairs.core.disk.Folders;

/**
 * Programs that take turns at one task, each timed as a whole process in an empty folder, with its
 * output in a file.
 *
 * @param rounds how often each runs; the median counts
 */
record Comparison(int rounds, List<Program> programs) {
  private record Answer(Program program, List<String> lines) {}

  static Comparison of(int rounds, Program... programs) {
    return new Comparison(rounds, List.of(programs));
  }

  /** Prints the times, and how many times as fast as each peer ours are. */
  void report(Peers peers) throws IOException {
    Map<Program, List<Long>> micros = new LinkedHashMap<>();
    for (Program program : programs) {
      if (program.peer.map(peers::has).orElse(true)) {
        micros.put(program, new ArrayList<>());
      } else {
        System.out.printf("%s: left out, for want of %s=COMMAND%n", program, program.peer.get());
      }
    }
    Map<String, Answer> answers = new HashMap<>();
    for (int round = 0; round < rounds; round++) {
      for (Map.Entry<Program, List<Long>> times : micros.entrySet()) {
        times.getValue().add(time(times.getKey(), peers, answers));
      }
    }
    micros.keySet().forEach(program -> print(program, micros));
  }

  private static long time(Program program, Peers peers, Map<String, Answer> answers)
      throws IOException {
    List<String> line =
        new ArrayList<>(program.peer.map(peers::command).orElse(List.of(Bench.STAIRS)));
    line.addAll(program.arguments);
    Path folder = Files.createTempDirectory("stairs-benchmark");
    try {
      Path out = folder.resolve("stdout");
      ProcessBuilder command =
          new ProcessBuilder(line)
              .directory(folder.toFile())
              .redirectInput(Files.writeString(folder.resolve("stdin"), program.input).toFile())
              .redirectOutput(out.toFile())
              .redirectError(ProcessBuilder.Redirect.INHERIT);
      command.environment().putAll(program.environment);
      long start = System.nanoTime();
      int exit = command.start().onExit().join().exitValue();
      long micros = (System.nanoTime() - start) / 1000;
      if (exit != 0) {
        throw new IllegalStateException(program + " ended with exit code " + exit);
      }
      for (var reader : program.answers.entrySet()) {
        try (Stream<String> lines = Files.lines(out, ISO_8859_1)) {
          check(reader.getKey(), new Answer(program, reader.getValue().apply(lines)), answers);
        }
      }
      return micros;
    } finally {
      Folders.delete(folder);
    }
  }

  private static void check(String question, Answer answer, Map<String, Answer> answers) {
    if (answer.lines.isEmpty()) {
      throw new IllegalStateException(answer.program + " printed no " + question);
    }
    Answer first = answers.computeIfAbsent(question, unanswered -> answer);
    if (!first.lines.equals(answer.lines)) {
      throw new IllegalStateException(
          "they disagree on the %s:%n%s%n%s".formatted(question, first, answer));
    }
  }

  private static void print(Program program, Map<Program, List<Long>> times) {
    long micros = Bench.median(requireNonNull(times.get(program)));
    System.out.printf("%s%n  %,10d ms", program, micros / 1000);
    if (program.numbers > 0) {
      System.out.printf(
          "  %,d numbers/s",
          product(program.numbers, 1_000_000).divide(BigInteger.valueOf(micros)));
    }
    times.forEach(
        (other, each) -> {
          if (program.peer.isEmpty() && other.peer.isPresent()) {
            boolean byRate = program.numbers > 0 && other.numbers > 0;
            BigDecimal ratio =
                new BigDecimal(product(Bench.median(each), byRate ? program.numbers : 1))
                    .divide(
                        new BigDecimal(product(micros, byRate ? other.numbers : 1)),
                        new MathContext(3));
            System.out.printf("  %s x %s", ratio.toPlainString(), other.peer.get());
          }
        });
    System.out.println();
  }

  private static BigInteger product(long a, long b) {
    return BigInteger.valueOf(a).multiply(BigInteger.valueOf(b));
  }
}
