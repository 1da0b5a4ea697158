package org.collatzstairs.cli.output;

/** Whether a person is watching. Java cannot tell for each stream, so the launcher says. */
public final class Terminal {
  private Terminal() {}

  public static boolean isStdout() {
    return isTerminal("stairs.terminal.stdout");
  }

  static boolean isStderr() {
    return isTerminal("stairs.terminal.stderr");
  }

  // On Java 22 to 24 a console also exists in a pipe; stairs.bat turns that off.
  @SuppressWarnings("SystemConsoleNull")
  private static boolean isTerminal(String property) {
    return System.getProperty(property) == null
        ? System.console() != null
        : Boolean.getBoolean(property);
  }
}
