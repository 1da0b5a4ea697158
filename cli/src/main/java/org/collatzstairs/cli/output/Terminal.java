package org.collatzstairs.cli.output;

import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Whether a person is watching, and what they typed. Java cannot tell, so the launcher says. */
public final class Terminal {
  private Terminal() {}

  public static boolean isStdout() {
    return isTerminal("stairs.terminal.stdout");
  }

  static boolean isStderr() {
    return isTerminal("stairs.terminal.stderr");
  }

  /** A command that can be pasted into the shell from which this one was started. */
  public static String command(String... arguments) {
    return Stream.concat(
            Stream.of(System.getProperty("stairs.command", "stairs")), Stream.of(arguments))
        .map(word -> word.matches("[\\w./:\\\\-]+") ? word : '"' + word + '"')
        .collect(Collectors.joining(" "));
  }

  // On Java 22 to 24 a console also exists in a pipe; stairs.bat turns that off.
  @SuppressWarnings("SystemConsoleNull")
  private static boolean isTerminal(String property) {
    return System.getProperty(property) == null
        ? System.console() != null
        : Boolean.getBoolean(property);
  }
}
