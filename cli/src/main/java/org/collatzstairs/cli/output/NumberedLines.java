package org.collatzstairs.cli.output;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.collatzstairs.schemas.text.AsciiBuffer;

/** Puts 1, 2, 3 and so on before the lines, as in an OEIS b-file. */
final class NumberedLines extends WholeLines {
  private long number;

  NumberedLines(OutputStream out) {
    super(out);
  }

  @Override
  void accept(List<String> lines) throws IOException {
    AsciiBuffer text = new AsciiBuffer(1024);
    lines.forEach(line -> text.append(++number).append(' ').append(line).append('\n'));
    out.write(text.take());
  }
}
