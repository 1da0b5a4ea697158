package org.collatzstairs.system.rig;

import static org.collatzstairs.system.rig.Tiling.number;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Holds a survey of the numbers from 1 on against plain iteration, one step at a time. Each method
 * returns the faults that it finds, of which there should be none.
 */
public final class SurveyChecker {
  private record Level(int steps, long count, long smallest) {}

  private record DelayRecord(long n, int steps) {}

  private final int[] steps;

  /** For the numbers 1 to {@code last}. */
  public SurveyChecker(int last) {
    steps = new int[last + 1];
    for (int n = 2; n <= last; n++) {
      long x = n;
      for (; x >= n; steps[n]++) {
        x = x % 2 == 0 ? x / 2 : Math.addExact(Math.multiplyExact(x, 3), 1);
      }
      steps[n] += steps[(int) x];
    }
  }

  /** The records of the surveyed topic have each number in one block, and each block is right. */
  public List<String> blocks(List<ConsumerRecord<String, String>> records) {
    List<String> faults = new ArrayList<>();
    List<JsonNode> blocks = new ArrayList<>();
    for (ConsumerRecord<String, String> record : records) {
      JsonNode block = JsonMapper.shared().readTree(record.value());
      long from = number(block, "from");
      long to = number(block, "to");
      if (from < 1 || to >= steps.length) {
        faults.add("not asked for: " + record.key());
        continue;
      }
      if (!record.key().equals(from + "-" + to)
          || !levels(block).equals(levels((int) from, (int) to))) {
        faults.add("wrong: " + record.key());
      }
      blocks.add(block);
    }
    faults.addAll(Tiling.faults(blocks, 1, steps.length - 1));
    return faults;
  }

  /** The answer of {@code GET /api/v1/survey} has every level and every delay record. */
  public List<String> table(JsonNode answer) {
    int last = steps.length - 1;
    List<DelayRecord> records = new ArrayList<>(List.of(new DelayRecord(1, 0)));
    for (int n = 2; n <= last; n++) {
      if (steps[n] > records.get(records.size() - 1).steps) {
        records.add(new DelayRecord(n, steps[n]));
      }
    }
    List<DelayRecord> given =
        answer
            .path("records")
            .valueStream()
            .map(row -> new DelayRecord(number(row, "n"), row.path("steps").asInt()))
            .toList();
    List<String> faults = new ArrayList<>();
    if (number(answer, "surveyedTo") != last) {
      faults.add("wrong surveyedTo: " + answer.path("surveyedTo"));
    }
    if (!levels(answer).equals(levels(1, last))) {
      faults.add("wrong levels: " + levels(answer));
    }
    if (!given.equals(records)) {
      faults.add("wrong records: " + given);
    }
    return faults;
  }

  private List<Level> levels(int from, int to) {
    TreeMap<Integer, Level> levels = new TreeMap<>();
    for (int n = from; n <= to; n++) {
      levels.merge(
          steps[n],
          new Level(steps[n], 1, n),
          (first, next) -> new Level(first.steps, first.count + 1, first.smallest));
    }
    return List.copyOf(levels.values());
  }

  private static List<Level> levels(JsonNode table) {
    return table
        .path("levels")
        .valueStream()
        .map(
            row ->
                new Level(row.path("steps").asInt(), number(row, "count"), number(row, "smallest")))
        .toList();
  }
}
