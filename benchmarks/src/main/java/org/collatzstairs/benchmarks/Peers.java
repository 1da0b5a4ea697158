package org.collatzstairs.benchmarks;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * The other programs that the reader has given.
 *
 * @param commands for each name a program's path, or else a command for the shell
 * @param folder where relative paths start
 */
record Peers(Map<String, String> commands, Path folder) {
  boolean has(String name) {
    return commands.containsKey(name);
  }

  /** The words that start a peer. Its arguments follow them. */
  List<String> command(String name) {
    String command = requireNonNull(commands.get(name));
    Path file = folder.resolve(command).toAbsolutePath();
    return Files.isRegularFile(file)
        ? List.of(file.toString())
        : List.of("sh", "-c", command + " \"$@\"", name);
  }
}
