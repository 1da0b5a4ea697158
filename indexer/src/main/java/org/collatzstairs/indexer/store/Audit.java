package org.collatzstairs.indexer.store;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.LongConsumer;
import org.collatzstairs.core.locate.Locator;
import org.jspecify.annotations.Nullable;

/**
 * Checks a whole index again: each term by forward iteration, and each count against the terms.
 *
 * @param terms how many terms it found
 * @param faults how many things are wrong
 * @param examples the first of them, in words
 */
public record Audit(long terms, long faults, List<String> examples) {
  private static final int EXAMPLES = 100;

  /** Audits an index that is not being written through this handle. */
  public static Audit of(Index index, LongConsumer termsDone) {
    Findings findings = new Findings();
    BigInteger frontier = new BigInteger(index.state.frontier());
    Map<Long, Count> found = new TreeMap<>();
    long terms = 0;
    long belowFrontier = 0;
    try (Database.Scan scan = index.database.scan()) {
      for (byte[] key = scan.seek(Keys.named(Keys.TERM, ""));
          key != null && key[0] == Keys.TERM;
          key = scan.next()) {
        BigInteger n = Keys.number(key);
        if (n.signum() < 1 || !Arrays.equals(key, Keys.term(n, Locator.place(n)))) {
          findings.add(n + " is stored on " + name(Keys.cell(key)) + ", where it does not belong");
        }
        found.merge(Keys.cell(key), new Count(1, n, n), Count::plus);
        belowFrontier += n.compareTo(frontier) < 0 ? 1 : 0;
        termsDone.accept(++terms);
      }
    }
    Set<Long> cells = new TreeSet<>(found.keySet());
    cells.addAll(index.cells.keySet());
    for (long cell : cells) {
      if (!Objects.equals(found.get(cell), index.cells.get(cell))) {
        findings.add(
            name(cell)
                + " is counted as "
                + text(index.cells.get(cell))
                + " but holds "
                + text(found.get(cell)));
      }
    }
    if (terms != index.state.indexed()) {
      findings.add(
          "the index is counted as " + index.state.indexed() + " terms but holds " + terms);
    }
    if (!frontier.equals(BigInteger.valueOf(belowFrontier + 1))) {
      findings.add(
          "the frontier is " + frontier + ", but only " + belowFrontier + " numbers lie below it");
    }
    long before = findings.count;
    index.database.forEach(
        Keys.FORGED, (key, value) -> findings.add(text(Forgery.decode(key, value))));
    return new Audit(
        terms, Math.max(findings.count, before + index.state.forged()), findings.examples);
  }

  private static final class Findings {
    final List<String> examples = new ArrayList<>();
    long count;

    void add(String fault) {
      if (count++ < EXAMPLES) {
        examples.add(fault);
      }
    }
  }

  private static String name(long cell) {
    return "stair "
        + Keys.stairOf(cell)
        + (Keys.kOf(cell) == 0 ? " (powers of two)" : " (k = " + Keys.kOf(cell) + ")");
  }

  private static String text(@Nullable Count count) {
    return count == null
        ? "no terms"
        : count.terms() + " terms from " + count.smallest() + " to " + count.largest();
  }

  private static String text(Forgery forgery) {
    return "the verified topic has a forged term, left out of the index, in partition %s at offset %s (%s): %s"
        .formatted(
            forgery.partition(),
            forgery.offset(),
            forgery.rejection().reason(),
            forgery.rejection().input().replaceAll("\\p{Cc}", "?"));
  }
}
