package org.collatzstairs.schemas.work;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.math.BigInteger;
import java.util.Optional;
import java.util.UUID;
import org.collatzstairs.core.Candidate;
import org.collatzstairs.core.Scope;
import org.collatzstairs.core.Strategy;
import org.collatzstairs.schemas.text.JsonRecord;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A piece of work that users ask for.
 *
 * @param kind the name of its kind
 * @param scope what it covers: a stair, a cell or a range of terms, or a range for any other kind
 * @param strategy how the candidates of a stair or cell are made; a range says pruned
 */
public record Job(String kind, Scope scope, Strategy strategy) {
  /** The kind of a record that has a strategy. Any other names its kind at the start of its id. */
  public static final String TERMS = "terms";

  /** The kind whose job is one stair. Its range is the positions of that stair's {@link Pieces}. */
  public static final String COUNT = "count";

  private static final int PLAIN_ID_BITS = 128;

  public Job {
    strategy = scope instanceof Scope.Range ? Strategy.PRUNED : strategy;
    requireVerifiable(scope);
  }

  /** A job that makes terms. */
  public Job(Scope scope, Strategy strategy) {
    this(TERMS, scope, strategy);
  }

  public Job(String kind, Scope.Range range) {
    this(kind, range, Strategy.PRUNED);
  }

  /** The id, which follows from the job alone. */
  public String id() {
    if (scope instanceof Scope.Stair stair) {
      return "stair-" + stair.stair() + "-" + strategy;
    }
    if (scope instanceof Scope.Cell cell) {
      return "cell-" + cell.k() + "-" + cell.j() + "-" + strategy;
    }
    return kind.equals(COUNT)
        ? COUNT + "-" + countedStair().stair()
        : rangeId(kind.equals(TERMS) ? "range" : kind, (Scope.Range) scope);
  }

  private Scope.Stair countedStair() {
    return new Scope.Stair(Pieces.stairAt(((Scope.Range) scope).from()));
  }

  private static String rangeId(String kind, Scope.Range range) {
    DecimalEnds decimal = DecimalEnds.of(range);
    String ends = decimal.from() + "-" + decimal.to();
    return kind
        + "-"
        + (range.to().bitLength() <= PLAIN_ID_BITS
            ? ends
            : UUID.nameUUIDFromBytes(ends.getBytes(US_ASCII)));
  }

  /** Its fields in the record of a {@link QueuedJob}, with the scope's size where that is known. */
  ObjectNode json(Optional<BigInteger> size) {
    ObjectNode json = JsonRecord.object().put("id", id());
    ScopeFields.write(kind.equals(COUNT) ? countedStair() : scope, json);
    if (kind.equals(TERMS)) {
      json.put("strategy", strategy.toString());
    }
    return json.put("size", size.orElse(null));
  }

  static Job read(JsonNode json) {
    String id = json.required("id").stringValue();
    String kind = id.split("-", 2)[0];
    Job job =
        json.has("strategy")
            ? new Job(ScopeFields.read(json), ScopeFields.strategy(json))
            : new Job(
                kind,
                kind.equals(COUNT)
                    ? Pieces.positions(json.required("stair").intValue())
                    : ScopeFields.range(json));
    if (!job.id().equals(id)) {
      throw new IllegalArgumentException("the id of this job must be " + job.id());
    }
    return job;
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
