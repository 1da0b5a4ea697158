package org.collatzstairs.system.rig;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.awaitility.core.ConditionFactory;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A process that a test started, with its output in files. */
public final class Program implements AutoCloseable {
  public static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("patience", 180));
  public static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
  public static final String STAIRS = ROOT.resolve("cli/target/dist/stairs/bin/stairs").toString();

  /** Short-lived processes would spend more on the optimising compiler than it gives back. */
  public static final String JAVA_OPTIONS = "-XX:TieredStopAtLevel=1";

  private static final int LAST_LINES = 40;
  private static final int PORTS = 4000;

  /** The tests' JVMs run side by side, each with ports of its own. */
  private static final int FIRST_PORT = 20_000 + PORTS * (Integer.getInteger("fork", 0) % 3);

  private static final AtomicInteger NEXT_PORT =
      new AtomicInteger(ThreadLocalRandom.current().nextInt(PORTS));

  /** How a process ended. */
  public record Result(int exit, String out, String err) {
    public Result succeeded() {
      assertThat(exit).as(err).isZero();
      return this;
    }

    /** A short message with the cause, and no stack trace. */
    public void failed(int code, String... cause) {
      assertThat(err).contains(cause).doesNotContain("\tat ");
      assertThat(exit).as(err).isEqualTo(code);
    }

    public List<String> lines() {
      return out.lines().toList();
    }

    public JsonNode json() {
      return JsonMapper.shared().readTree(out);
    }
  }

  private final Process process;
  private final Path out;
  private final Path err;

  public Program(Path folder, Map<String, String> variables, List<String> command) {
    try {
      out = Files.createTempFile(folder, "out", ".txt");
      err = Files.createTempFile(folder, "err", ".txt");
      ProcessBuilder builder =
          new ProcessBuilder(command)
              .directory(folder.toFile())
              .redirectOutput(out.toFile())
              .redirectError(err.toFile());
      builder
          .environment()
          .keySet()
          .removeIf(name -> name.matches("STAIRS_.*|(JAVA_TOOL|JDK_JAVA)_OPTIONS|CLASSPATH"));
      builder.environment().put("STAIRS_JAVA_OPTS", JAVA_OPTIONS);
      builder.environment().putAll(variables);
      process = builder.start();
      process.getOutputStream().close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Runtime.getRuntime().addShutdownHook(new Thread(this::close));
  }

  /** Starts the distribution's command, with arguments separated by spaces. */
  public static Program start(Path folder, String arguments) {
    return start(folder, Map.of(), arguments);
  }

  /** The same with variables, where STAIRS_JAVA_OPTS adds to the tests' own options. */
  public static Program start(Path folder, Map<String, String> variables, String arguments) {
    // These have an archive of their own.
    boolean isShort = arguments.matches("(?s)(lookup|orbit|list).*");
    Map<String, String> all = new HashMap<>(variables);
    all.merge(
        "STAIRS_JAVA_OPTS",
        JAVA_OPTIONS + (isShort ? "" : ClassArchive.options()),
        (given, usual) -> usual + " " + given);
    return new Program(
        folder, all, List.of((STAIRS + "\0" + arguments.replace(' ', '\0')).split("\0", -1)));
  }

  public static Result run(Path folder, String arguments) {
    return start(folder, arguments).finish();
  }

  /** Runs a line of shell, in which $STAIRS is the command. */
  public static Result shell(Path folder, String line) {
    return new Program(
            folder, Map.of("STAIRS", STAIRS), List.of("bash", "-o", "pipefail", "-c", line))
        .finish();
  }

  /** The command that runs a main class of the tests' class path, after any options for Java. */
  public static List<String> java(String... arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx600m",
                JAVA_OPTIONS,
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-cp",
                System.getProperty("java.class.path")));
    command.addAll(List.of(arguments));
    return command;
  }

  /**
   * A port below the ephemeral range. One within it could be taken while its server is down, also
   * by a client that TCP then connects to itself.
   */
  public static int freePort() {
    for (int tries = 1; ; tries++) {
      try (ServerSocket socket =
          new ServerSocket(FIRST_PORT + NEXT_PORT.getAndIncrement() % PORTS)) {
        return socket.getLocalPort();
      } catch (IOException e) {
        if (tries == PORTS) {
          throw new UncheckedIOException(e);
        }
      }
    }
  }

  public static ConditionFactory eventually() {
    return await()
        .atMost(PATIENCE)
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(100))
        .pollInSameThread()
        .dontCatchUncaughtExceptions();
  }

  public Result finish() {
    return finish(PATIENCE);
  }

  public Result finish(Duration patience) {
    if (!endsWithin(patience)) {
      String failure = "it did not end by itself:%n%s%n%s".formatted(err(), threads());
      close();
      throw new AssertionError(failure);
    }
    return new Result(process.exitValue(), out(), err());
  }

  private boolean endsWithin(Duration patience) {
    process.onExit().completeOnTimeout(process, patience.toSeconds(), TimeUnit.SECONDS).join();
    return !process.isAlive();
  }

  /** Where our code stands. A JVM answers SIGQUIT with its threads, and anything else ends. */
  private String threads() {
    shell(out.getParent(), "kill -QUIT " + process.pid());
    endsWithin(Duration.ofSeconds(3));
    return (out() + err())
        .lines()
        .filter(line -> line.startsWith("\tat org.collatzstairs."))
        .limit(LAST_LINES)
        .collect(Collectors.joining("\n"));
  }

  /** Sends SIGTERM, and waits for the end. */
  public Result stop() {
    process.destroy();
    return finish();
  }

  public void signal(String name) {
    requireAlive();
    Result kill = shell(out.getParent(), "kill -" + name + " " + process.pid());
    if (kill.exit != 0) {
      requireAlive();
      kill.succeeded();
    }
  }

  /** Waits for a pattern on stderr, and returns its last group. */
  public String awaitLog(String regex) {
    Pattern pattern = Pattern.compile(regex);
    eventually()
        .untilAsserted(
            () -> {
              if (process.isAlive()) {
                assertThat(err()).containsPattern(pattern);
              }
            });
    Matcher found = pattern.matcher(err());
    assertThat(found.find()).as("it ended without saying '%s':%n%s", regex, err()).isTrue();
    return found.group(found.groupCount());
  }

  public boolean isAlive() {
    return process.isAlive();
  }

  /** Fails if it has ended, with its exit code, the end of its log and any crash report. */
  public void requireAlive() {
    if (process.isAlive()) {
      return;
    }
    List<String> log = err().lines().toList();
    Path crash = out.resolveSibling("hs_err_pid" + process.pid() + ".log");
    throw new AssertionError(
        "a process has ended by itself with exit code %d. The end of %s:%n%s%n%s"
            .formatted(
                process.exitValue(),
                err,
                String.join("\n", log.subList(Math.max(0, log.size() - LAST_LINES), log.size())),
                Files.exists(crash)
                    ? "The start of "
                        + crash
                        + ":\n"
                        + String.join("\n", read(crash).lines().limit(LAST_LINES).toList())
                    : "It left no hs_err file."));
  }

  public String out() {
    return read(out);
  }

  public String err() {
    return read(err);
  }

  /** Sends SIGKILL, also to what it started. */
  @Override
  public void close() {
    if (process.isAlive()) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly().onExit().join();
    }
  }

  private static String read(Path file) {
    try {
      return new String(Files.readAllBytes(file), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
