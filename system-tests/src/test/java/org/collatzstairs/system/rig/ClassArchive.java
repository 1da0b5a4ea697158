package org.collatzstairs.system.rig;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A class-data archive of the distribution, which nearly halves the cost of each start. One short
 * {@code run} loads the classes of the broker and of every service.
 */
public final class ClassArchive {
  private static final Path OF_THIS_BUILD = Path.of("target/stairs.jsa").toAbsolutePath();

  private static boolean made;

  private ClassArchive() {}

  /** Runs a command of the distribution, and keeps the classes that it loads in an archive. */
  public static void record(Path folder, Path archive, List<String> command) {
    String options = Program.JAVA_OPTIONS + " -XX:ArchiveClassesAtExit=" + archive;
    new Program(folder, Map.of("STAIRS_JAVA_OPTS", options), command).finish().succeeded();
  }

  /** The options that use an archive. Java passes over one of another build. */
  public static String options(Path archive) {
    return Files.exists(archive) ? " -XX:SharedArchiveFile=" + archive + " -Xlog:cds*=off" : "";
  }

  /** The options for this build's archive, which the first of the tests' JVMs to ask makes. */
  static synchronized String options() {
    if (!made) {
      Path target = OF_THIS_BUILD.getParent();
      try (FileChannel lock = FileChannel.open(target.resolve("stairs.jsa.lock"), CREATE, WRITE)) {
        lock.lock();
        long built =
            Stream.of(Program.ROOT.resolve("cli/target").toFile().listFiles())
                .mapToLong(File::lastModified)
                .max()
                .orElseThrow();
        if (OF_THIS_BUILD.toFile().lastModified() < built) {
          Files.deleteIfExists(OF_THIS_BUILD);
          record(
              Files.createTempDirectory(target, "archive"),
              OF_THIS_BUILD,
              List.of(Program.STAIRS, "run", "--stair=0..5", "--partitions=1", "--kafka-port=0"));
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      made = true;
    }
    return options(OF_THIS_BUILD);
  }
}
