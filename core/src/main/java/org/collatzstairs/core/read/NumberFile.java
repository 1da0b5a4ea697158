package org.collatzstairs.core.read;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Streams the natural numbers in a file: one to a line, a pasted list, a table with a column {@code
 * n}, an OEIS b-file, or JSON objects. A bad line costs only itself.
 */
public final class NumberFile {
  /** Hears what a file holds, in order. */
  public interface Listener {
    /** A number on this line. */
    void number(long line, BigInteger n);

    /** Something on this line is no natural number. */
    void bad(long line, String cause);

    /** This line is passed over as a title, or as a header that names no column. */
    default void heading(long line, String text) {}

    /** This line is the first to be read as one number although it could be several. */
    default void grouped(long line, String text) {}
  }

  private static final int SAMPLE_LINES = 50;
  private static final Pattern JSON_N = Pattern.compile("\"n\"\\s*:\\s*(\"[^\"]*\"|[^,}\\s]+)");
  private static final Pattern LIST_GAP = Pattern.compile("\\s*(?:,\\h|[;\\t])\\s*");
  private static final Pattern OBJECT_GAP = Pattern.compile("(?<=}),\\s*(?=\\{)");
  private static final Pattern TOTAL = Pattern.compile("(?i)((grand |sub)?total|sum):?");
  private static final Pattern TIGHT_GAP = Pattern.compile("[,\\h]+");

  private final DataLines lines;
  private final Listener listener;
  private final Deque<TextLines.Line> ahead = new ArrayDeque<>();
  private boolean listGoesOn;
  private boolean metGrouped;

  private NumberFile(DataLines lines, Listener listener) {
    this.lines = lines;
    this.listener = listener;
  }

  /**
   * Reads a stream to its end.
   *
   * @param column the name of the numbers' column, or its number from 1; null to find it
   * @throws IllegalArgumentException before any number, if the layout is ambiguous
   */
  public static void read(InputStream in, @Nullable String column, Listener listener)
      throws IOException {
    new NumberFile(new DataLines(in), listener).read(column);
  }

  private void read(@Nullable String column) throws IOException {
    for (TextLines.Line line; ahead.size() < SAMPLE_LINES && (line = fresh()) != null; ) {
      ahead.add(line);
    }
    Layout layout = Layout.of(ahead.stream().map(TextLines.Line::text).toList(), column);
    String header = "";
    for (int i = 0; i < layout.headingLines(); i++) {
      TextLines.Line heading = ahead.remove();
      header = heading.text();
      if (layout.column() < 0 || i < layout.headingLines() - 1) {
        listener.heading(heading.number(), header);
      }
    }
    for (TextLines.Line line = next(); line != null; line = next()) {
      if (layout.column() < 0) {
        readLoose(line.number(), line.text().strip());
      } else if (!line.text().equals(header)) {
        readRow(line, layout);
      }
    }
  }

  private TextLines.@Nullable Line next() throws IOException {
    return ahead.isEmpty() ? fresh() : ahead.remove();
  }

  private TextLines.@Nullable Line fresh() throws IOException {
    TextLines.Line line = lines.next();
    while (line != null && isEmptyRow(line.text())) {
      line = lines.next();
    }
    return line;
  }

  private static boolean isEmptyRow(String text) {
    return !Character.isDigit(text.charAt(0)) && text.matches("[,;|\"\\h\\[\\]]{2,}|[,;\\h\\[\\]]");
  }

  private void readRow(TextLines.Line line, Layout layout) throws IOException {
    char delimiter = layout.delimiter();
    String row =
        delimiter == ' ' || layout.width() == 1 ? withoutComment(line.text()) : line.text();
    List<TextLines.Line> joined = new ArrayList<>();
    while (Fields.isOpen(row, delimiter)) {
      TextLines.Line more = joined.size() < SAMPLE_LINES ? next() : null;
      if (more == null) {
        listener.bad(line.number(), "a quote is never closed");
        for (int i = joined.size() - 1; i >= 0; i--) {
          ahead.push(joined.get(i));
        }
        return;
      }
      joined.add(more);
      row += "\n" + more.text();
    }
    List<String> fields = Fields.split(row, delimiter);
    if (fields.size() <= layout.column()) {
      listener.bad(line.number(), "the row has no column " + (layout.column() + 1));
    } else if (fields.size() > layout.width()
        && !fields.stream().skip(layout.width()).allMatch(String::isEmpty)) {
      listener.bad(
          line.number(),
          "the row has "
              + fields.size()
              + " fields where "
              + layout.width()
              + " are expected; quote a number that has separators in it");
    } else if (layout.column() > 0 && TOTAL.matcher(fields.get(0)).matches()) {
      listener.bad(line.number(), "the row is a total, and so is left out");
    } else {
      accept(line.number(), fields.get(layout.column()));
    }
  }

  private void readLoose(long line, String whole) {
    if (whole.startsWith("{") && whole.contains("\"")) {
      readJson(line, whole);
      return;
    }
    if (whole.startsWith("[{") && whole.endsWith("}]")) {
      OBJECT_GAP
          .splitAsStream(whole.substring(1, whole.length() - 1))
          .forEach(object -> readJson(line, object));
      return;
    }
    String text = withoutComment(whole).strip();
    boolean continued = listGoesOn;
    listGoesOn = text.endsWith(",");
    if (text.indexOf(',') < 0
        && text.indexOf(' ') < 0
        && text.indexOf(';') < 0
        && text.indexOf('\t') < 0
        && !text.startsWith("[")
        && !text.endsWith("]")) {
      accept(line, Fields.unquote(text));
      return;
    }
    String inner = text.replaceAll("^[\\[{]\\s*|(?<!\\.)\\.$|[,;]?\\s*(\\.{3}|\u2026)?[]}]?$", "");
    String[] items = LIST_GAP.split(inner, -1);
    if (items.length == 1 && !Fields.unquote(inner).isEmpty()) {
      String[] tight = TIGHT_GAP.split(inner, -1);
      boolean single = Layout.isNumber(Fields.unquote(inner));
      // A line inside a wrapped list, or in brackets, is a list even if it reads as one number.
      boolean inList = continued || listGoesOn || text.startsWith("[");
      if (inList && single && tight.length > 1) {
        listener.bad(
            line,
            "'"
                + inner
                + "' may be one number or several: put a space after each comma that parts numbers");
        return;
      }
      if (single && !metGrouped && Layout.isGrouped(inner)) {
        metGrouped = true;
        listener.grouped(line, inner);
      }
      if (!single
          && (inList || tight.length > 2)
          && Arrays.stream(tight).map(Fields::unquote).allMatch(Layout::isNumber)) {
        items = tight;
      }
    }
    for (String item : items) {
      if (!item.isEmpty()) {
        accept(line, Fields.unquote(item));
      }
    }
  }

  private void readJson(long line, String text) {
    Matcher n = JSON_N.matcher(text);
    String value = n.find() ? n.group(1) : null;
    if (value == null || n.find() || text.lastIndexOf('{') > 0 || !text.matches("(?s).*},?")) {
      listener.bad(line, "a JSON line must be one flat object with a field \"n\"");
    } else {
      accept(line, Fields.unquote(value));
    }
  }

  private void accept(long line, String text) {
    BigInteger n;
    try {
      n = Numbers.natural(text);
    } catch (BadNumberException e) {
      listener.bad(line, String.valueOf(e.getMessage()));
      return;
    }
    listener.number(line, n);
  }

  static String withoutComment(String text) {
    int mark = text.indexOf('#');
    return mark > 0 && Character.isWhitespace(text.charAt(mark - 1))
        ? text.substring(0, mark)
        : text;
  }
}
