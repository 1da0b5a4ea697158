package org.collatzstairs.system.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.collatzstairs.system.rig.ClassArchive;
import org.collatzstairs.system.rig.Program;

/**
 * Runs a main class in network, mount and process namespaces of its own. Nothing in there can reach
 * the machine's network, and however it ends, the kernel removes its processes, links, packet
 * filters and loop devices.
 */
final class Sandbox {
  /** The distribution under test. The property faults.dist names another build's. */
  private static final String DIST =
      System.getProperty("faults.dist", Path.of(Program.STAIRS).getParent().getParent().toString());

  /** A sandbox runs a copy, for a build that rewrites the jars of a running JVM can end it. */
  static final String COPY = "/run/stairs";

  /** A sandbox has another working directory, and so is told where the project is. */
  static final Path ROOT = Path.of(System.getProperty("faults.root", Program.ROOT.toString()));

  /** The distribution of the last release, once it is built. */
  static final String RELEASE =
      ROOT.resolve("target/releases/0.2.0/cli/target/dist/stairs").toString();

  /**
   * Dozens of JVMs share the cores, and most are short-lived. A killed one leaves behind the native
   * libraries that it unpacked.
   */
  private static final String OPTIONS =
      Program.JAVA_OPTIONS
          + " -XX:+UseSerialGC -XX:+UseTransparentHugePages -Djava.io.tmpdir=/run"
          + ClassArchive.options(SandboxArchive.FILE);

  static final Map<String, String> VARIABLES = Map.of("STAIRS_JAVA_OPTS", OPTIONS);

  /** What runs in a sandbox. Its working directory is the test's folder. */
  interface Scenario {
    void play(Path folder) throws Exception;
  }

  private Sandbox() {}

  static Program start(Path folder, Class<?> main, String... arguments) {
    Program.Result tools =
        Program.shell(folder, "[ $(id -u) = 0 ] && hash unshare nsenter ip tc nft socat mkfs.ext4");
    assertThat(tools.exit())
        .as(
            "the fault suite needs root, and util-linux, iproute2, nftables, socat and e2fsprogs%n%s",
            tools.err())
        .isZero();
    // In the caller's session, a frozen process would draw a SIGHUP for all once the caller exits.
    List<String> command =
        new ArrayList<>(
            List.of("unshare", "--net", "--pid", "--mount-proc", "--kill-child", "setsid"));
    command.addAll(
        Program.java(
            "-Xmx2g",
            "-Dfaults.dist=" + Path.of(DIST).toAbsolutePath(),
            "-Dfaults.root=" + ROOT,
            "-Dfaults.classes=" + SandboxArchive.FILE,
            // After a power cut, all JVMs start at once.
            "-Dpatience=" + 3 * Program.PATIENCE.toSeconds(),
            "-Dlog4j.provider=org.apache.logging.log4j.simple.internal.SimpleProvider",
            main.getName()));
    command.addAll(List.of(arguments));
    return new Program(folder, Map.of(), command);
  }

  /** The body of such a main class. */
  static void enter(Scenario scenario) {
    int exit = 0;
    try {
      assertThat(ProcessHandle.current().pid()).as("this runs only in a sandbox").isOne();
      sh("mount -t tmpfs tmpfs /run; ip link set lo up; cp -a '%s' %s".formatted(DIST, COPY));
      scenario.play(Path.of("").toAbsolutePath());
    } catch (Exception | AssertionError e) {
      e.printStackTrace(System.err);
      exit = 1;
    }
    System.exit(exit);
  }

  /** Starts the command under test, with arguments separated by spaces. */
  static Program stairs(Path folder, String arguments) {
    return new Program(folder, VARIABLES, stairs(arguments));
  }

  static List<String> stairs(String arguments) {
    return stairs(COPY, arguments);
  }

  static List<String> stairs(String distribution, String arguments) {
    return Stream.concat(
            Stream.of(distribution + "/bin/stairs"), Stream.of(arguments.split(" ", -1)))
        .toList();
  }

  /** The command for Apache Kafka, on the distribution's jars and so with its class archive. */
  static List<String> kafka(String properties) {
    List<String> arguments = new ArrayList<>(List.of(OPTIONS.split(" ", -1)));
    String classPath = COPY + "/lib/stairs.jar:" + System.getProperty("java.class.path");
    arguments.addAll(
        List.of(
            "-Dlogback.configurationFile=logback-broker.xml",
            "-cp",
            classPath,
            "kafka.Kafka",
            properties));
    return Program.java(arguments.toArray(String[]::new));
  }

  /** Runs a short script, all of which must succeed, and returns its output. */
  static String sh(String script) {
    try {
      Process shell = new ProcessBuilder("sh", "-ec", script).redirectErrorStream(true).start();
      String output = new String(shell.getInputStream().readAllBytes(), UTF_8);
      assertThat(shell.onExit().join().exitValue()).as("%s%n%s", script, output).isZero();
      return output.strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
