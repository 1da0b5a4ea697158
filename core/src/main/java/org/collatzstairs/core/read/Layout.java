package org.collatzstairs.core.read;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How a file holds its numbers, told from its first lines. Where two readings are plausible it
 * refuses to choose.
 *
 * @param headingLines how many lines of the sample are titles or a header
 * @param delimiter what parts the columns of a table
 * @param column the numbers' column from 0, or -1 where the lines are no table
 * @param width how many fields a row of the table may have
 */
record Layout(int headingLines, char delimiter, int column, int width) {
  private static final Pattern WORD = Pattern.compile("\\p{L}");
  private static final Pattern GROUPS = Pattern.compile("\\d++([, ]\\d++)++");
  private static final Pattern B_FILE_LINE =
      Pattern.compile("\\h*(-?\\d{1,18})\\h+-?(0|[1-9]\\d*)\\h*");

  static Layout of(List<String> sample, @Nullable String column) {
    if (sample.isEmpty()) {
      return loose(0);
    }
    boolean byNumber = column != null && column.matches("[1-9]\\d{0,5}");
    int headings = (int) sample.stream().takeWhile(Layout::isHeading).count();
    if (!byNumber) {
      Layout named = byName(sample, column == null ? "n" : column);
      if (named != null) {
        return named;
      }
    }
    if (headings == sample.size()) {
      // Nothing but words: they are bad lines, and no headings.
      headings = 0;
    }
    List<String> rows = sample.subList(headings, sample.size());
    if (column == null) {
      return unnamed(rows, headings, headings == 0 ? "" : sample.get(headings - 1));
    }
    if (!byNumber) {
      throw new IllegalArgumentException("no header has a column named '" + column + "'");
    }
    char delimiter = delimiter(rows.get(0));
    return new Layout(headings, delimiter, Integer.parseInt(column) - 1, Integer.MAX_VALUE);
  }

  private static Layout loose(int headings) {
    return new Layout(headings, ' ', -1, 0);
  }

  private static boolean isJson(String line) {
    return line.stripLeading().startsWith("{") || line.stripLeading().startsWith("[{");
  }

  /** A line with words in which no field is a number. */
  private static boolean isHeading(String line) {
    String text = Fields.unquote(line);
    char delimiter = delimiter(line);
    return !isJson(text)
        && !text.matches("[-+(\\[]*\\d[^ ]*")
        && (WORD.matcher(text).find() || text.matches("[-=_*\\s]+"))
        && !isNumber(text)
        && (delimiter == ' '
            ? !isNumber(Fields.split(line, ' ').get(0))
            : Fields.split(line, delimiter).stream().noneMatch(Layout::isNumber));
  }

  private static @Nullable Layout byName(List<String> sample, String name) {
    for (int line = 0; line < sample.size(); line++) {
      String text = sample.get(line);
      char delimiter = delimiter(text);
      List<String> names = Fields.split(text, delimiter);
      List<Integer> matches =
          IntStream.range(0, names.size())
              .filter(i -> names.get(i).equalsIgnoreCase(name))
              .boxed()
              .toList();
      // A title may mention n too; a header is followed by a row that fits it.
      boolean fits =
          line + 1 == sample.size()
              || (delimiter != ' '
                  && !isHeading(sample.get(line + 1))
                  && delimiter(sample.get(line + 1)) == delimiter)
              || names.size() == 1
              || Fields.split(sample.get(line + 1), delimiter).size() == names.size()
              || (delimiter != ' ' && Fields.isOpen(sample.get(line + 1), delimiter));
      if (!matches.isEmpty() && fits && !isJson(text)) {
        if (matches.size() > 1) {
          throw new IllegalArgumentException(
              "several columns are named '" + name + "': choose one by its number with --column");
        }
        return new Layout(
            line + 1, names.size() == 1 ? '\t' : delimiter, matches.get(0), names.size());
      }
      if (isNumber(text)) {
        break;
      }
    }
    return null;
  }

  private static Layout unnamed(List<String> rows, int headings, String header) {
    if (isJson(rows.get(0))) {
      return loose(headings);
    }
    boolean allNumbers = rows.stream().allMatch(row -> isNumber(Fields.unquote(row)));
    if (isBFile(rows) && !(allNumbers && rows.size() == 1)) {
      if (allNumbers && rows.stream().noneMatch(row -> row.contains("\t"))) {
        throw new IllegalArgumentException(
            "'"
                + rows.get(0).strip()
                + "' may be one number or a line of a b-file:"
                + " give --column 2 for a b-file, or take the spaces out");
      }
      return new Layout(headings, ' ', 1, 2);
    }
    char delimiter = delimiter(rows.get(0));
    long width = filled(rows.get(0), delimiter);
    boolean table =
        width > 1
            && rows.stream().allMatch(row -> filled(row, delimiter) == width)
            && ((delimiter != ' ' && filled(header, delimiter) == width)
                || (rows.size() > 1 && !allNumbers && !rows.get(0).strip().endsWith(",")));
    if (table) {
      throw new IllegalArgumentException(
          "it has "
              + width
              + " columns and none is named n: choose one with --column NAME or"
              + " --column NUMBER");
    }
    return loose(headings);
  }

  /** Mostly pairs of integers, of which the first counts up. */
  private static boolean isBFile(List<String> rows) {
    int pairs = 0;
    int counting = 0;
    long previous = Long.MIN_VALUE;
    for (String row : rows) {
      Matcher pair = B_FILE_LINE.matcher(NumberFile.withoutComment(row));
      if (pair.matches()) {
        long index = Long.parseLong(pair.group(1));
        counting += pairs++ == 0 || index == previous + 1 ? 1 : 0;
        previous = index;
      }
    }
    return 2 * counting > rows.size();
  }

  private static long filled(String row, char delimiter) {
    return Fields.split(row, delimiter).stream().filter(field -> !field.isEmpty()).count();
  }

  private static char delimiter(String row) {
    return (char)
        Fields.DELIMITERS
            .chars()
            .filter(d -> Fields.split(row, (char) d).size() > 1)
            .findFirst()
            .orElse(' ');
  }

  /** Whether the text is bare digits in groups, as a row of a table or a tight list is too. */
  static boolean isGrouped(String text) {
    return GROUPS.matcher(text).matches();
  }

  /** Whether the text is written as one number, however large. */
  static boolean isNumber(String text) {
    try {
      return Numbers.integer(text, 4096) != null;
    } catch (BadNumberException e) {
      return e.tooLarge();
    }
  }
}
