package org.collatzstairs.core.read;

import java.util.ArrayList;
import java.util.List;

/** Splits a row of a table into its fields, with RFC 4180 quoting. */
final class Fields {
  /** The delimiters that tables use, the least ambiguous first. A space stands for any blanks. */
  static final String DELIMITERS = "\t;|, ";

  private Fields() {}

  static List<String> split(String row, char delimiter) {
    String text = delimiter == ' ' ? row.strip().replaceAll("\\h+", " ") : row;
    List<String> fields = new ArrayList<>();
    int start = 0;
    boolean quoted = false;
    for (int i = 0; i <= text.length(); i++) {
      if (i == text.length() || (text.charAt(i) == delimiter && !quoted)) {
        fields.add(unquote(text.substring(start, i)));
        start = i + 1;
      } else if (text.charAt(i) == '"' && (quoted || opensQuote(text, start, i))) {
        quoted = !quoted;
      }
    }
    return fields;
  }

  /** Whether a row ends inside a quoted field, so that the next line belongs to it. */
  static boolean isOpen(String row, char delimiter) {
    return row.indexOf('"') >= 0
        && split(row + delimiter + "x", delimiter).size() == split(row, delimiter).size();
  }

  /** Strips quotes, and the marks with which spreadsheets keep digits as text. */
  static String unquote(String field) {
    String text = field.strip();
    int open = text.startsWith("=\"") ? 2 : 1;
    if (text.length() > open && text.charAt(open - 1) == '"' && text.endsWith("\"")) {
      return unquote(text.substring(open, text.length() - 1).replace("\"\"", "\""));
    }
    return text.startsWith("'") ? text.replaceAll("^'|'$", "") : text;
  }

  private static boolean opensQuote(String text, int fieldStart, int quote) {
    return text.substring(fieldStart, quote).isBlank() || text.charAt(quote - 1) == '"';
  }
}
