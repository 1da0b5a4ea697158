package org.collatzstairs.schemas.work;

import java.math.BigInteger;
import java.util.Locale;
import java.util.regex.Pattern;
import org.collatzstairs.core.Scope;
import org.collatzstairs.core.Strategy;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The fields that name a scope: {@code stair}, or {@code k} and {@code j}, or a range's ends. */
final class ScopeFields {
  private static final Pattern NATURAL = Pattern.compile("[0-9]{1,2467}");

  private ScopeFields() {}

  static void write(Scope scope, ObjectNode json) {
    if (scope instanceof Scope.Stair stair) {
      json.put("stair", stair.stair());
    } else if (scope instanceof Scope.Cell cell) {
      json.put("k", cell.k()).put("j", cell.j());
    } else if (scope instanceof Scope.Range range) {
      DecimalEnds ends = DecimalEnds.of(range);
      json.put("from", ends.from()).put("to", ends.to());
    }
  }

  static Scope read(JsonNode json) {
    if (json.has("stair")) {
      return new Scope.Stair(json.required("stair").intValue());
    }
    return json.has("k")
        ? new Scope.Cell(json.required("k").intValue(), json.required("j").intValue())
        : range(json);
  }

  static Scope.Range range(JsonNode json) {
    return new Scope.Range(natural(json.required("from")), natural(json.required("to")));
  }

  static Strategy strategy(JsonNode json) {
    return Strategy.valueOf(json.required("strategy").stringValue().toUpperCase(Locale.ROOT));
  }

  static BigInteger natural(JsonNode json) {
    if (!NATURAL.matcher(json.stringValue()).matches()) {
      throw new IllegalArgumentException("numbers are strings of up to 2467 digits");
    }
    return new BigInteger(json.stringValue());
  }
}
