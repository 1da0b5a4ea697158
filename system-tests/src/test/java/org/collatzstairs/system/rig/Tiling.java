package org.collatzstairs.system.rig;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** Whether blocks hold each number of a range once. */
final class Tiling {
  private Tiling() {}

  /** Each block has {@code from} and {@code to}. */
  static List<String> faults(List<JsonNode> blocks, long first, long last) {
    List<String> faults = new ArrayList<>();
    long next = first;
    for (JsonNode block :
        blocks.stream().sorted(Comparator.comparingLong(each -> number(each, "from"))).toList()) {
      long from = number(block, "from");
      if (from != next) {
        faults.add(from < next ? "twice: " + from : "missing: " + next);
      }
      next = Math.max(next, number(block, "to") + 1);
    }
    if (next != last + 1) {
      faults.add(next <= last ? "missing: " + next : "not asked for: " + (last + 1));
    }
    return faults;
  }

  static long number(JsonNode object, String field) {
    return Long.parseLong(object.path(field).asString());
  }
}
