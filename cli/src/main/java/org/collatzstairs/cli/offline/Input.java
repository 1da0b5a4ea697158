package org.collatzstairs.cli.offline;

import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;

/** The file that a command reads. */
final class Input {
  /** What is done with the open file. */
  @FunctionalInterface
  interface Reader {
    void read(InputStream in) throws IOException;
  }

  private Input() {}

  /** Reads a file, or stdin for "-". A file that cannot be read is bad input. */
  static void read(String name, Reader reader) {
    try (InputStream in = name.equals("-") ? System.in : new FileInputStream(name)) {
      reader.read(in);
    } catch (FileNotFoundException e) {
      throw new IllegalArgumentException("cannot read " + e.getMessage(), e);
    } catch (IOException | IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "cannot read " + (name.equals("-") ? "stdin" : name) + ": " + e.getMessage(), e);
    }
  }
}
