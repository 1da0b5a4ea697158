package org.collatzstairs.cli.output;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.collatzstairs.schemas.text.AsciiBuffer;

/**
 * Rows of one kind as text in one format. Immutable, so any thread may turn rows into bytes. For
 * Parquet the text is what {@link ParquetStream} takes in.
 */
public final class Rows<R> {
  private final Format format;
  private final List<Column<R>> columns;
  private final byte[][] leads;
  private final byte[] nothing;
  private final byte[] lineEnd;

  public Rows(Format format, List<Column<R>> columns, boolean crlf) {
    if (format == Format.BFILE && columns.size() > 2) {
      throw new IllegalArgumentException(
          "a b-file has two columns, so --fields takes one or two, as in n,steps");
    }
    for (Column<R> column : columns) {
      if (format == Format.BFILE && column.kind() == Column.Kind.LIST) {
        throw new IllegalArgumentException(
            "a b-file has one value in each column, and "
                + column.name()
                + " is a list; try --format csv");
      }
    }
    this.format = format;
    this.columns = columns;
    this.leads =
        IntStream.range(0, columns.size())
            .mapToObj(i -> lead(i).getBytes(US_ASCII))
            .toArray(byte[][]::new);
    this.nothing =
        switch (format) {
          case JSONL -> "null".getBytes(US_ASCII);
          case CSV -> new byte[0];
          case TABLE, BFILE -> new byte[] {'-'};
          case PARQUET -> new byte[] {ParquetStream.NULL};
        };
    this.lineEnd = (format == Format.JSONL ? "}\n" : crlf ? "\r\n" : "\n").getBytes(US_ASCII);
  }

  /** The same, with the line ends of RFC 4180 if it is CSV. */
  public Rows<R> strict() {
    return new Rows<>(format, columns, format == Format.CSV);
  }

  /** The same, with one character for every value of a field, if it has that field. */
  Rows<R> with(String field, char mark) {
    List<Column<R>> changed = new ArrayList<>(columns);
    changed.replaceAll(
        column ->
            column.name().equals(field)
                ? new Column<>(
                    field, column.kind(), column.isNull(), (row, out) -> out.append(mark))
                : column);
    return new Rows<>(format, changed, lineEnd[0] == '\r');
  }

  List<String> names() {
    return Column.names(columns);
  }

  public boolean has(String field) {
    return columns.stream().anyMatch(column -> column.name().equals(field));
  }

  /** Writes the header, and returns the stream for {@link #text}. Only Parquet has metadata. */
  OutputStream begin(OutputStream out, Map<String, String> metadata) throws IOException {
    if (format == Format.PARQUET) {
      return new ParquetStream(out, columns, metadata);
    }
    OutputStream body = out;
    if (format == Format.TABLE) {
      body =
          new AlignedLines(
              out, columns.stream().map(c -> c.isText() && !c.name().equals("n")).toList());
    } else if (format == Format.BFILE && columns.size() == 1) {
      body = new NumberedLines(out);
    }
    if (format == Format.TABLE || format == Format.CSV) {
      AsciiBuffer header = new AsciiBuffer(64);
      IntStream.range(0, columns.size())
          .forEach(i -> header.append(leads[i]).append(columns.get(i).name()));
      body.write(header.append(lineEnd).take());
    }
    return body;
  }

  public <T> byte[] text(Iterable<T> items, Function<T, R> asRow) {
    return text(items, asRow, 1 << 14);
  }

  /** The same, with no copying as long as the text keeps within the bytes expected. */
  public <T> byte[] text(Iterable<T> items, Function<T, R> asRow, int expectedBytes) {
    AsciiBuffer out = new AsciiBuffer(expectedBytes);
    for (T item : items) {
      write(asRow.apply(item), out);
    }
    return out.take();
  }

  private void write(R row, AsciiBuffer out) {
    for (int i = 0; i < leads.length; i++) {
      Column<R> column = columns.get(i);
      out.append(leads[i]);
      if (column.isNull().test(row)) {
        out.append(nothing);
      } else if (format != Format.JSONL || !column.isText()) {
        column.write().accept(row, out);
      } else if (column.kind() == Column.Kind.TEXT) {
        column.write().accept(row, out.append('"'));
        out.append('"');
      } else {
        AsciiBuffer list = new AsciiBuffer(64);
        column.write().accept(row, list);
        String items = new String(list.take(), US_ASCII).replace(" ", "\",\"");
        out.append("[\"").append(items).append("\"]");
      }
    }
    out.append(lineEnd);
  }

  private String lead(int column) {
    return switch (format) {
      case JSONL -> (column == 0 ? "{\"" : ",\"") + columns.get(column).name() + "\":";
      case CSV, PARQUET -> column == 0 ? "" : ",";
      case TABLE -> column == 0 ? "" : "\t";
      case BFILE -> column == 0 ? "" : " ";
    };
  }
}
