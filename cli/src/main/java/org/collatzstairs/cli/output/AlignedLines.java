package org.collatzstairs.cli.output;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.collatzstairs.schemas.text.AsciiBuffer;

/** Lines of tab-separated fields as columns. It sees only so far ahead, so columns may widen. */
final class AlignedLines extends WholeLines {
  private static final int LOOK_AHEAD = 1000;
  private static final int WIDEST = 120;

  private final List<Boolean> alignLeft;
  private final int[] widths;
  private final List<String[]> waiting = new ArrayList<>();

  AlignedLines(OutputStream out, List<Boolean> alignLeft) {
    super(out);
    this.alignLeft = alignLeft;
    this.widths = new int[alignLeft.size()];
  }

  @Override
  void accept(List<String> lines) throws IOException {
    for (String line : lines) {
      String[] fields = line.split("\t", -1);
      Arrays.setAll(
          widths, i -> Math.max(widths[i], fields[i].length() > WIDEST ? 0 : fields[i].length()));
      waiting.add(fields);
    }
    if (waiting.size() >= LOOK_AHEAD) {
      flush();
    }
  }

  @Override
  public void flush() throws IOException {
    AsciiBuffer text = new AsciiBuffer(1024);
    for (String[] fields : waiting) {
      StringJoiner line = new StringJoiner("  ");
      for (int i = 0; i < fields.length; i++) {
        String padding = " ".repeat(Math.max(widths[i] - fields[i].length(), 0));
        line.add(alignLeft.get(i) ? fields[i] + padding : padding + fields[i]);
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    waiting.clear();
    out.write(text.take());
    out.flush();
  }
}
