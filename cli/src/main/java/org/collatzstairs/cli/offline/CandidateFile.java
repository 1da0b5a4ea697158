package org.collatzstairs.cli.offline;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.collatzstairs.cli.output.TermRow;
import org.collatzstairs.core.Candidate;
import org.collatzstairs.core.read.BadNumberException;
import org.collatzstairs.core.read.DataLines;
import org.collatzstairs.core.read.Header;
import org.collatzstairs.core.read.Numbers;
import org.collatzstairs.core.read.TextLines;
import org.collatzstairs.schemas.text.JsonRecord;
import tools.jackson.databind.node.ObjectNode;

/** The candidates in a file as JSON lines, also where the file is a table. */
final class CandidateFile {
  private static final Set<String> REQUIRED = Set.of("n", "j", "k", "bvc");
  private static final int MOST_TITLE_LINES = 20;

  private CandidateFile() {}

  static void read(InputStream in, Consumer<TextLines.Line> next) throws IOException {
    DataLines lines = new DataLines(in);
    // Lines before a header are titles. If no header comes, they are candidates, however bad.
    List<TextLines.Line> undecided = new ArrayList<>();
    Optional<Header> header = Optional.empty();
    String headerText = "";
    boolean decided = false;
    for (TextLines.Line line = lines.next(); line != null; line = lines.next()) {
      String text = line.text();
      if (text.equals(headerText)) {
        continue;
      }
      if (decided) {
        if (header.isEmpty()) {
          next.accept(line);
        } else if (!text.matches("[,;\\s]*")) {
          next.accept(new TextLines.Line(line.number(), json(header.get().fields(text))));
        }
        continue;
      }
      boolean isJson = text.stripLeading().startsWith("{");
      header = isJson ? Optional.empty() : Header.of(text, REQUIRED);
      undecided.add(line);
      decided = isJson || header.isPresent() || undecided.size() > MOST_TITLE_LINES;
      if (header.isPresent()) {
        headerText = text;
      } else if (decided) {
        undecided.forEach(next);
      }
    }
    if (!decided) {
      undecided.forEach(next);
    }
  }

  private static String json(Map<String, String> fields) {
    ObjectNode json = JsonRecord.object();
    for (String name : TermRow.FIELDS) {
      String text = fields.getOrDefault(name, "");
      if (name.equals("bvc")) {
        json.put(name, text);
      } else if (!text.matches("|-|null|NA")) {
        try {
          BigInteger value = Numbers.integer(text, Candidate.MAX_BITS);
          json.put(name, value);
        } catch (BadNumberException e) {
          // A fraction, or else something that the verifier will name.
          json.put(name, text);
        }
      }
    }
    return new String(JsonRecord.write(json), UTF_8);
  }
}
