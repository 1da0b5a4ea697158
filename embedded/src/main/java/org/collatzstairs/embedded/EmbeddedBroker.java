package org.collatzstairs.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.BindException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.SocketException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.stream.Stream;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import kafka.tools.StorageTool;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Exit;
import org.apache.kafka.common.utils.Time;
import org.collatzstairs.core.disk.Folders;
import org.collatzstairs.transport.PipelineException;
import org.slf4j.LoggerFactory;

/** Apache Kafka in this process: one KRaft node that is both broker and controller. */
public final class EmbeddedBroker implements AutoCloseable {
  /** Kept open until the process ends. */
  private static final Queue<DatagramSocket> MARKS = new ConcurrentLinkedQueue<>();

  private final KafkaRaftServer server;

  /**
   * Starts on the folder's data, formatting it the first time, and returns when it serves. Kafka
   * cannot go on after some failures; {@code lastWords} hears of one just before the process ends.
   */
  public EmbeddedBroker(
      DataFolder folder, Path data, InetSocketAddress address, Consumer<String> lastWords)
      throws IOException {
    Path log = folder.brokerLog();
    folder.requireRoom();
    // The broker looks for Log4j once, which would complain that nothing implements it.
    System.setProperty("log4j.provider", "org.apache.logging.log4j.simple.internal.SimpleProvider");
    Exit.Procedure giveUp =
        (code, message) -> {
          lastWords.accept(String.valueOf(failure(folder, log).getMessage()));
          Runtime.getRuntime().halt(1);
        };
    Exit.setHaltProcedure(giveUp);
    Exit.setExitProcedure(giveUp);
    try {
      if (isHalfFormatted(data)) {
        Folders.delete(data);
      }
      if (!Files.exists(data)) {
        format(data, address);
      }
      SegmentNames.toAsciiDigits(data.toRealPath());
      server =
          new KafkaRaftServer(KafkaConfig.fromProps(settings(data, address), false), Time.SYSTEM);
      server.startup();
    } catch (RuntimeException e) {
      LoggerFactory.getLogger("kafka").error("the broker could not start", e);
      throw failure(folder, log);
    }
  }

  /**
   * Kafka's broker dies on Windows when it deletes a segment (KAFKA-1194), which ours does all the
   * time.
   */
  public static void requireSupportedSystem() {
    if (System.getProperty("os.name", "").startsWith("Windows")) {
      throw new PipelineException(
          "Kafka's broker does not run safely on Windows (KAFKA-1194). Start the pipeline with 'docker compose up', or run this command in WSL; with --bootstrap-server, 'run' can use a broker elsewhere");
    }
  }

  /**
   * The address with its port made definite. Port 0, and a busy one if allowed, become free ones.
   */
  public static InetSocketAddress reserve(InetSocketAddress address, boolean anyIfBusy) {
    try (ServerSocket socket = new ServerSocket()) {
      socket.bind(address);
      InetSocketAddress free = new InetSocketAddress(address.getAddress(), socket.getLocalPort());
      if (!mark(free) && anyIfBusy) {
        throw new BindException("another broker is about to listen there");
      }
      return free;
    } catch (IOException e) {
      if (anyIfBusy) {
        return reserve(new InetSocketAddress(address.getAddress(), 0), false);
      }
      throw new PipelineException(
          "the broker cannot listen on "
              + address.getHostString()
              + ":"
              + address.getPort()
              + " ("
              + e.getMessage()
              + "); choose another with --kafka-port, or use the broker that is there with --bootstrap-server",
          e);
    }
  }

  /**
   * Kafka binds its port seconds after it was found free. Meanwhile the UDP port of that number
   * tells other processes of ours that it is taken. False if another has marked it.
   */
  private static boolean mark(InetSocketAddress address) {
    try {
      return MARKS.add(new DatagramSocket(address));
    } catch (SocketException e) {
      return false;
    }
  }

  @Override
  public void close() {
    server.shutdown();
    server.awaitShutdown();
  }

  private static PipelineException failure(DataFolder folder, Path log) {
    try {
      folder.requireRoom();
      return new PipelineException("the embedded broker failed; " + log + " has the cause");
    } catch (PipelineException full) {
      return full;
    }
  }

  /**
   * Whether a power cut emptied the files of a format that was not synced. Only a folder that has
   * no topic, and so nothing to lose, counts.
   */
  private static boolean isHalfFormatted(Path data) {
    File[] files = data.toFile().listFiles();
    return files != null
        && Stream.of(files)
            .noneMatch(
                file -> file.isDirectory() && !file.getName().startsWith("__cluster_metadata"))
        && Stream.of(files)
            .anyMatch(
                file ->
                    file.length() == 0
                        && file.getName().matches("bootstrap\\.checkpoint|meta\\.properties"));
  }

  /** Formats beside the final place, so that a crash leaves no half-formatted folder there. */
  private static void format(Path data, InetSocketAddress address) throws IOException {
    Path draft = data.resolveSibling(data.getFileName() + ".new");
    Folders.delete(draft);
    Path file = Files.createDirectories(draft).resolve("format.properties");
    try (OutputStream out = Files.newOutputStream(file)) {
      settings(draft, address).store(out, null);
    }
    String[] arguments = {
      "format", "--cluster-id=" + Uuid.randomUuid(), "--config", file.toString()
    };
    if (StorageTool.execute(
            arguments, new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
        != 0) {
      throw new IOException("cannot format " + draft);
    }
    Files.delete(file);
    Folders.publish(draft, data);
  }

  private static Properties settings(Path data, InetSocketAddress address) throws IOException {
    String path = data.toAbsolutePath().toString();
    if (path.contains(",")) {
      throw new IllegalArgumentException(
          "Kafka cannot keep its data under a path with a comma, got "
              + path
              + "; choose another with --data-dir");
    }
    Properties settings = new Properties();
    try (InputStream in = EmbeddedBroker.class.getResourceAsStream("broker.properties")) {
      settings.load(in);
    }
    InetSocketAddress loopback =
        new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0);
    String controller = "127.0.0.1:" + reserve(loopback, false).getPort();
    boolean everywhere = address.getAddress().isAnyLocalAddress();
    String listener =
        everywhere ? ":" + address.getPort() : Addresses.reachable(address, address.getPort());
    settings.setProperty("log.dirs", path);
    settings.setProperty("controller.quorum.voters", "1@" + controller);
    // With no host, Kafka listens everywhere and advertises the machine's name.
    settings.setProperty("listeners", "PLAINTEXT://" + listener + ",CONTROLLER://" + controller);
    return settings;
  }
}
