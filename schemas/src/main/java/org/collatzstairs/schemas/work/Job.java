package org.collatzstairs.schemas.work;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.math.BigInteger;
import java.util.Optional;
import java.util.UUID;
import org.collatzstairs.core.Candidate;
import org.collatzstairs.core.Scope;
import org.collatzstairs.core.Strategy;
import org.collatzstairs.schemas.BadRecordException;
import org.collatzstairs.schemas.text.JsonRecord;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * One stair, cell or range to be made.
 *
 * @param scope what it covers
 * @param strategy how its candidates are made; a range has only one way, and says pruned
 */
public record Job(Scope scope, Strategy strategy) {
  private static final int PLAIN_ID_BITS = 128;

  public Job {
    strategy = scope instanceof Scope.Range ? Strategy.PRUNED : strategy;
    requireVerifiable(scope);
  }

  /** The id, which follows from scope and strategy alone. */
  public String id() {
    if (scope instanceof Scope.Stair stair) {
      return "stair-" + stair.stair() + "-" + strategy;
    }
    if (scope instanceof Scope.Cell cell) {
      return "cell-" + cell.k() + "-" + cell.j() + "-" + strategy;
    }
    return rangeId("range", (Scope.Range) scope);
  }

  static void requireId(String id, JsonNode json) {
    if (!id.equals(json.required("id").stringValue())) {
      throw new IllegalArgumentException("the id of this job must be " + id);
    }
  }

  static String rangeId(String kind, Scope.Range range) {
    DecimalEnds decimal = DecimalEnds.of(range);
    String ends = decimal.from() + "-" + decimal.to();
    return kind
        + "-"
        + (range.to().bitLength() <= PLAIN_ID_BITS
            ? ends
            : UUID.nameUUIDFromBytes(ends.getBytes(US_ASCII)));
  }

  /** The record's value, with the scope's size where that is known. */
  public byte[] encode(Optional<BigInteger> size) {
    ObjectNode json = JsonRecord.object().put("id", id());
    ScopeFields.write(scope, json);
    return JsonRecord.write(
        json.put("strategy", strategy.toString()).put("size", size.orElse(null)));
  }

  /** The job in a record's value, or a {@link BadRecordException}. */
  public static Job decode(byte @Nullable [] value) {
    return JsonRecord.read(
        value,
        json -> {
          Job job = new Job(ScopeFields.read(json), ScopeFields.strategy(json));
          requireId(job.id(), json);
          return job;
        });
  }

  /** Refuses a scope with numbers that the verifiers would reject as too large. */
  static void requireVerifiable(Scope scope) {
    int bits;
    if (scope instanceof Scope.Range range) {
      bits = range.to().bitLength();
    } else if (scope instanceof Scope.Cell cell) {
      bits = Math.max(cell.stair(), 2 * cell.k());
    } else {
      bits = ((Scope.Stair) scope).stair() + 3;
    }
    if (bits > Candidate.MAX_BITS) {
      throw new IllegalArgumentException(
          "the pipeline verifies numbers of up to "
              + Candidate.MAX_BITS
              + " bits, and "
              + scope
              + " reaches "
              + bits
              + "; list and lookup go further");
    }
  }
}
