package org.collatzstairs.benchmarks;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.collatzstairs.core.disk.Folders;
import org.collatzstairs.transport.Cluster;
import org.collatzstairs.transport.client.ClusterAdmin;
import org.collatzstairs.transport.client.TopicProvisioner;

/**
 * A broker in a process of its own, in a temporary folder, and whatever else is started beside it.
 */
final class Bench implements AutoCloseable {
  static final String STAIRS =
      Path.of("cli/target/dist/stairs/bin/stairs").toAbsolutePath().toString();
  private static final Duration PATIENCE = Duration.ofMinutes(30);

  final Path folder = Files.createTempDirectory("stairs-benchmark");
  final Map<String, Process> processes = new LinkedHashMap<>();
  private final int port = freePort();
  private int prefixes;

  Bench() throws IOException {
    start("broker", "broker --kafka-port " + port);
    until(() -> log("broker").contains("listening on"));
  }

  /** Topics that nobody has used. */
  TopicProvisioner topics(int partitions) {
    return new TopicProvisioner(
        new Cluster("localhost:" + port, "round" + prefixes++, Map.of()), partitions, 1);
  }

  /** Starts the distribution's command under a name, with arguments parted by spaces. */
  void start(String name, String arguments) throws IOException {
    List<String> line = new ArrayList<>(List.of(STAIRS));
    line.addAll(List.of(arguments.split(" ", -1)));
    processes.put(
        name,
        new ProcessBuilder(line)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve(name + ".log").toFile())
            .start());
  }

  /** Runs a command to its end, and returns how many milliseconds that took. */
  long run(String arguments) throws IOException {
    long start = System.nanoTime();
    start("command", arguments);
    if (requireNonNull(processes.remove("command")).onExit().join().exitValue() != 0) {
      throw new IllegalStateException(Files.readString(folder.resolve("command.log")));
    }
    return (System.nanoTime() - start) / 1_000_000;
  }

  /** The CPU time of each process so far. */
  Map<String, Long> cpuMillis() {
    Map<String, Long> millis = new LinkedHashMap<>();
    processes.forEach(
        (name, process) ->
            millis.put(name, process.info().totalCpuDuration().orElseThrow().toMillis()));
    return millis;
  }

  /** Stops all but the broker, in good order. */
  void stopServices() {
    for (String name : List.copyOf(processes.keySet())) {
      if (!name.equals("broker")) {
        Process service = requireNonNull(processes.remove(name));
        service.destroy();
        service.onExit().join();
      }
    }
  }

  /** The flags that name a pipeline, after a space. */
  static String flags(Cluster cluster) {
    return " --bootstrap-server "
        + cluster.bootstrapServer()
        + " --topic-prefix "
        + cluster.topicPrefix();
  }

  static long median(List<Long> values) {
    return values.stream().sorted().toList().get(values.size() / 2);
  }

  static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  static void until(BooleanSupplier condition) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() > deadline) {
        throw new IllegalStateException("the benchmark is stuck");
      }
      LockSupport.parkNanos(20_000_000);
    }
  }

  static void deleteTopics(ClusterAdmin admin) {
    admin.answer(
        admin.client().deleteTopics(admin.answer(admin.client().listTopics().names())).all());
  }

  static long bytesIn(Path folder, String pathPart) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files
          .filter(file -> file.toString().matches(pathPart))
          .mapToLong(file -> file.toFile().length())
          .sum();
    }
  }

  static BigDecimal ratio(long value, long base) {
    return BigDecimal.valueOf(value).divide(BigDecimal.valueOf(base), 2, RoundingMode.HALF_EVEN);
  }

  @Override
  public void close() throws IOException {
    processes.values().forEach(process -> process.destroyForcibly().onExit().join());
    Folders.delete(folder);
  }

  private String log(String command) {
    try {
      String log = Files.readString(folder.resolve(command + ".log"));
      if (!processes.values().stream().allMatch(Process::isAlive)) {
        throw new IllegalStateException(log);
      }
      return log;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
