package org.collatzstairs.system.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.collatzstairs.system.rig.Program;

/**
 * One machine of a testbed: a host, perhaps a disk, and the one process that should be running
 * there. One thread at a time harms it, and any may watch it.
 */
final class Node {
  enum Role {
    BROKER("listening on|Kafka Server started"),
    PRODUCER("has partitions"),
    VERIFIER("has partitions"),
    INDEXER("connected to");

    private final Pattern readyLine;

    Role(String readyLine) {
      this.readyLine = Pattern.compile(readyLine);
    }
  }

  /** Where a node that has a disk keeps its data, from its working directory. */
  static final String DATA = "disk/data";

  private static final int KILLED = 128 + 9;

  /** After so long a stop in good order gives up, as it must while no broker answers. */
  private static final Duration GRACE = Duration.ofSeconds(25);

  final Role role;
  final Network.Host host;
  final Path folder;
  final Optional<Disk> disk;
  private List<String> command = List.of();
  private volatile Optional<Program> running = Optional.empty();
  private volatile boolean ready;
  private List<String> started = List.of();

  Node(Role role, Network.Host host, Path parent) throws IOException {
    this.role = role;
    this.host = host;
    this.folder = Files.createDirectory(parent.resolve(host.name()));
    this.disk =
        role == Role.BROKER || role == Role.INDEXER
            ? Optional.of(new Disk(folder.resolve("disk"), host.name()))
            : Optional.empty();
  }

  void install(List<String> program) {
    command = Stream.concat(host.enter().stream(), program.stream()).toList();
  }

  /** Stops it in good order and starts it, if another program was installed since its start. */
  void restartIfReplaced() {
    if (!started.equals(command)) {
      stop();
      start();
    }
  }

  void start() {
    ready = false;
    started = command;
    running = Optional.of(new Program(folder, Sandbox.VARIABLES, command));
  }

  Program process() {
    return running.orElseThrow();
  }

  /** Whether the process that runs now has begun its work. */
  boolean isReady() {
    if (!ready) {
      ready = role.readyLine.matcher(process().err()).find();
    }
    return ready;
  }

  /** Fails if the process has ended, unless {@link #kill} or {@link #stop} ended it. */
  void requireAlive() {
    Optional<Program> seen = running;
    if (seen.isPresent() && !seen.get().isAlive() && seen.equals(running)) {
      seen.get().requireAlive();
    }
  }

  void kill() {
    Program process = release();
    process.close();
    if (process.finish().exit() != KILLED) {
      process.requireAlive();
    }
  }

  /** Sends SIGTERM, which must end it in good order. */
  void stop() {
    long start = System.nanoTime();
    Program.Result end = release().stop();
    if (end.exit() != 1 || System.nanoTime() - start < GRACE.toNanos()) {
      assertThat(end.exit()).as("%s after SIGTERM:%n%s", this, end.err()).isZero();
    }
  }

  /** Ends whatever runs, and copies the disk for a post-mortem. */
  void keep() {
    running.ifPresent(Program::close);
    disk.ifPresent(Disk::keep);
  }

  @Override
  public String toString() {
    return host.name();
  }

  private Program release() {
    Program process = process();
    process.requireAlive();
    running = Optional.empty();
    return process;
  }
}
