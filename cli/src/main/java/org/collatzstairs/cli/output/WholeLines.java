package org.collatzstairs.cli.output;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** A filter for a stream that is written whole lines at a time. */
abstract class WholeLines extends FilterOutputStream {
  WholeLines(OutputStream out) {
    super(out);
  }

  abstract void accept(List<String> lines) throws IOException;

  @Override
  public final void write(byte[] bytes, int from, int length) throws IOException {
    accept(new String(bytes, from, length, US_ASCII).lines().toList());
  }
}
