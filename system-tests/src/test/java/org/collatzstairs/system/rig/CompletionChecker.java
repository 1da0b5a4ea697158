package org.collatzstairs.system.rig;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Holds the completed topic against a topic of results. A completion may come twice, but is never
 * lost and never early.
 */
public final class CompletionChecker {
  /** Where the record lies that has the numbers up to {@code last}. */
  private record Place(BigInteger last, int partition, long offset) {}

  private record Run(String line, BigInteger first, long size) {}

  /**
   * A search has a line of numbers to itself, and so have the pieces of each stair that is counted.
   */
  private final Map<String, NavigableMap<BigInteger, Place>> lines = new HashMap<>();

  private final Map<String, Long> pieces = new HashMap<>();

  /** Notes a committed record of the verified topic, or a block. */
  public void add(ConsumerRecord<String, String> record) {
    String[] ends = record.key().split("-", -1);
    String line = "";
    if (record.value().startsWith("{\"kind\"")) {
      JsonNode block = JsonMapper.shared().readTree(record.value());
      ends = new String[] {block.path("from").asString(), block.path("to").asString()};
      line = block.path("kind").asString() + (block.has("stair") ? "-" + block.path("stair") : "");
      pieces.put(line, block.path("pieces").asLong(0));
    }
    lines
        .computeIfAbsent(line, first -> new TreeMap<>())
        .putIfAbsent(
            new BigInteger(ends[0]),
            new Place(new BigInteger(ends[ends.length - 1]), record.partition(), record.offset()));
  }

  /** The faults of these completions, among which each key that is due must be. */
  public List<String> check(
      List<ConsumerRecord<String, String>> completions, Collection<String> due) {
    List<String> faults = new ArrayList<>();
    Set<String> lost = new TreeSet<>(due);
    for (ConsumerRecord<String, String> completion : completions) {
      lost.remove(completion.key());
      JsonNode value = JsonMapper.shared().readTree(completion.value());
      String key = completion.key();
      List<Run> runs = numbers(key);
      if (value.path("size").asLong() != runs.stream().mapToLong(Run::size).sum()) {
        faults.add("wrong size: " + key + " " + value);
      }
      runs.stream()
          .flatMap(run -> lacking(run, value.path("offsets")).stream())
          .findFirst()
          .ifPresent(n -> faults.add("early: " + key + " " + value + " lacks " + n));
    }
    lost.forEach(key -> faults.add("lost: " + key));
    return faults;
  }

  /** The first number of a run that does not lie below the offsets. */
  private Optional<BigInteger> lacking(Run run, JsonNode offsets) {
    for (BigInteger n = run.first; n.subtract(run.first).longValueExact() < run.size; ) {
      Map.Entry<BigInteger, Place> entry =
          lines.getOrDefault(run.line, new TreeMap<>()).floorEntry(n);
      if (entry == null
          || entry.getValue().last.compareTo(n) < 0
          || entry.getValue().offset >= offsets.path("" + entry.getValue().partition).asLong(0)) {
        return Optional.of(n);
      }
      n = entry.getValue().last.add(BigInteger.ONE);
    }
    return Optional.empty();
  }

  private List<Run> numbers(String key) {
    String[] parts = key.split("-", -1);
    return switch (parts[0]) {
      case "stair" -> each(Oracle.stairs(Integer.parseInt(parts[1]), Integer.parseInt(parts[1])));
      case "cell" -> each(Oracle.cell(Integer.parseInt(parts[1]), Integer.parseInt(parts[2])));
      case "count" -> List.of(new Run(key, BigInteger.ZERO, pieces.getOrDefault(key, 1L)));
      case "range", "survey" -> List.of(range("", parts));
      case "cover", "records" -> List.of(range(parts[0], parts));
      default -> throw new AssertionError("no job has the key " + key);
    };
  }

  private static Run range(String line, String[] id) {
    BigInteger from = new BigInteger(id[1]);
    return new Run(line, from, new BigInteger(id[2]).subtract(from).longValueExact() + 1);
  }

  private static List<Run> each(Set<BigInteger> terms) {
    return terms.stream().map(n -> new Run("", n, 1)).toList();
  }
}
