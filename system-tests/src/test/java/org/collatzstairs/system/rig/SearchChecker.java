package org.collatzstairs.system.rig;

import static org.collatzstairs.system.rig.Tiling.number;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Holds covers and delay records against plain iteration, and counts against the published sizes of
 * stairs. Each method returns the faults that it finds, of which there should be none.
 */
public final class SearchChecker {
  /** One list of records: its kind of job, its name, and the value of each number. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Measure(
      String kind, String list, String field, long[] values, List<Long> records) {
    Measure(String kind, String list, String field, long[] values) {
      this(kind, list, field, values, new ArrayList<>());
      long record = -1;
      for (int n = 1; n < values.length; n++) {
        if (values[n] > record) {
          record = values[n];
          records.add((long) n);
        }
      }
    }

    /** The numbers of an object's list, or a 0 for one whose value is wrong. */
    List<Long> holders(JsonNode json) {
      return json.path(list)
          .valueStream()
          .map(row -> values[(int) number(row, "n")] == number(row, field) ? number(row, "n") : 0)
          .toList();
    }

    /** A block need not have an even delay record. */
    boolean isRight(JsonNode block) {
      return !holders(block).contains(0L)
          && records.stream()
              .filter(n -> n >= number(block, "from") && n <= number(block, "to"))
              .allMatch(n -> holders(block).contains(n) || (field.equals("steps") && n % 2 == 0));
    }
  }

  private final int last;
  private final List<Measure> measures;
  private final Map<Long, Long> sizes = new TreeMap<>();

  /** For both searches of the numbers 1 to {@code last}, and counts of the stairs from 1. */
  public SearchChecker(Path project, int last, int lastStair) throws IOException {
    this.last = last;
    long[] steps = new long[last + 1];
    long[] peaks = LongStream.rangeClosed(0, last).toArray();
    long[] glides = new long[last + 1];
    glides[1] = -1;
    for (int n = 2; n <= last; n++) {
      long x = n;
      for (; x >= n; glides[n]++) {
        x = x % 2 == 0 ? x / 2 : Math.addExact(Math.multiplyExact(x, 3), 1);
        peaks[n] = Math.max(peaks[n], x);
      }
      steps[n] = glides[n] + steps[(int) x];
      peaks[n] = Math.max(peaks[n], peaks[(int) x]);
    }
    measures =
        List.of(
            new Measure("cover", "pathRecords", "peak", peaks),
            new Measure("cover", "glideRecords", "glide", glides),
            new Measure("records", "records", "steps", steps));
    Files.readAllLines(project.resolve("core/src/test/resources/level-sizes.txt")).stream()
        .filter(line -> !line.startsWith("#"))
        .skip(3)
        .limit(lastStair)
        .map(line -> line.split(" ", -1))
        .forEach(row -> sizes.put(Long.parseLong(row[0]) - 2, Long.parseLong(row[1])));
  }

  /**
   * The values of the searched topic have each number and each piece in one block, and are right.
   */
  public List<String> blocks(List<String> values) {
    List<JsonNode> blocks = values.stream().map(JsonMapper.shared()::readTree).toList();
    List<String> faults = new ArrayList<>();
    for (String kind : List.of("cover", "records")) {
      Tiling.faults(of(kind, blocks), 1, last).forEach(fault -> faults.add(kind + " " + fault));
    }
    for (Measure measure : measures) {
      of(measure.kind, blocks).stream()
          .filter(block -> !measure.isRight(block))
          .forEach(block -> faults.add(measure.kind + " wrong: " + block));
    }
    sizes.forEach(
        (stair, size) -> {
          List<JsonNode> pieces =
              of("count", blocks).stream()
                  .filter(block -> number(block, "stair") == stair)
                  .toList();
          long count = pieces.isEmpty() ? 1 : number(pieces.get(0), "pieces");
          Tiling.faults(pieces, 0, count - 1)
              .forEach(fault -> faults.add("count " + stair + " " + fault));
          if (pieces.stream().mapToLong(block -> number(block, "count")).sum() != size) {
            faults.add("count " + stair + " wrong");
          }
        });
    return faults;
  }

  /** The answers of the routes cover, delay-records and count have every record and every size. */
  public List<String> answers(JsonNode cover, JsonNode delays, JsonNode counts) {
    List<String> faults = new ArrayList<>();
    if (number(cover, "coveredTo") != last || number(delays, "recordsTo") != last) {
      faults.add("wrong bound");
    }
    measures.stream()
        .filter(
            measure ->
                !measure
                    .holders(measure.kind.equals("cover") ? cover : delays)
                    .equals(measure.records))
        .forEach(measure -> faults.add("wrong " + measure.list));
    Map<Long, Long> given = new TreeMap<>();
    counts
        .path("levels")
        .forEach(level -> given.put(number(level, "stair"), number(level, "count")));
    given.remove(0L);
    if (!given.equals(sizes)) {
      faults.add("wrong sizes");
    }
    return faults;
  }

  private static List<JsonNode> of(String kind, List<JsonNode> blocks) {
    return blocks.stream().filter(block -> block.path("kind").asString().equals(kind)).toList();
  }
}
