package org.collatzstairs.indexer.http;

import java.math.BigInteger;
import java.util.Map;
import org.collatzstairs.core.Candidate;
import org.collatzstairs.core.Scope;
import org.collatzstairs.core.read.Numbers;

/** The values in a request's path and query, read with the one parser for numbers. */
final class Request {
  private static final int MAX_K = Candidate.MAX_BITS / 2;

  private final Map<String, String> values;

  Request(Map<String, String> values) {
    this.values = values;
  }

  boolean has(String name) {
    return !text(name).isEmpty();
  }

  String text(String name) {
    return values.getOrDefault(name, "");
  }

  /** Whether reading its numbers takes next to no time. */
  boolean isPlain() {
    return values.values().stream()
        .allMatch(text -> text.length() <= 40 && text.chars().allMatch(c -> c >= '0' && c <= '9'));
  }

  BigInteger natural(String name) {
    return Numbers.natural(text(name), Candidate.MAX_BITS);
  }

  /** Where a page of terms starts: above this number. */
  BigInteger after() {
    return has("after")
        ? Numbers.integer(text("after"), Candidate.MAX_BITS).max(BigInteger.ZERO)
        : BigInteger.ZERO;
  }

  int integer(String name, int least, int most, int absent) {
    return has(name) ? integer(name, least, most) : absent;
  }

  Scope.Stair stair(String name) {
    return new Scope.Stair(integer(name, 0, Scope.MAX_INDEX));
  }

  Scope.Cell cell() {
    return new Scope.Cell(integer("k", 2, MAX_K), integer("j", 1, Scope.MAX_INDEX));
  }

  private int integer(String name, int least, int most) {
    String text = text(name);
    // Nine digits fit an int, and anything longer is refused before it is read.
    if (!text.matches("[0-9]{1,9}")
        || Integer.parseInt(text) < least
        || Integer.parseInt(text) > most) {
      throw new ApiException(
          400, "%s runs from %s to %s, got '%.40s'".formatted(name, least, most, text));
    }
    return Integer.parseInt(text);
  }
}
