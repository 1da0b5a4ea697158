package org.collatzstairs.schemas.work;

import java.math.BigInteger;
import org.collatzstairs.core.Scope;
import org.collatzstairs.schemas.BadRecordException;
import org.collatzstairs.schemas.text.JsonRecord;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * How many numbers some {@link Pieces} of one stair have: a claim, and once it is verified, a
 * record of the searched topic.
 *
 * @param stair the stair
 * @param from the first piece; a stair's pieces start at 0
 * @param to the last piece
 * @param count their numbers
 */
public record PieceCount(int stair, int from, int to, BigInteger count) {
  public PieceCount {
    if (from < 0 || from > to || to >= Pieces.of(stair)) {
      throw new IllegalArgumentException(
          "stair %s has the pieces 0..%s, got %s..%s"
              .formatted(stair, Pieces.of(stair) - 1, from, to));
    }
  }

  /** The pieces at these positions, with no number counted yet. */
  public static PieceCount at(Scope.Range positions) {
    int stair = Pieces.stairAt(positions.from());
    BigInteger first = Pieces.positions(stair).from();
    return new PieceCount(
        stair,
        positions.from().subtract(first).intValueExact(),
        positions.to().subtract(first).intValueExact(),
        BigInteger.ZERO);
  }

  public Scope.Range positions() {
    BigInteger first = Pieces.positions(stair).from();
    return new Scope.Range(first.add(BigInteger.valueOf(from)), first.add(BigInteger.valueOf(to)));
  }

  public ObjectNode json() {
    return JsonRecord.object()
        .put("kind", Job.COUNT)
        .put("stair", stair)
        .put("pieces", Pieces.of(stair))
        .put("from", Integer.toString(from))
        .put("to", Integer.toString(to))
        .put("count", count.toString());
  }

  /** The count in a record's value, or a {@link BadRecordException}. It is not verified. */
  public static PieceCount decode(byte @Nullable [] value) {
    return JsonRecord.read(
        value,
        json -> {
          int stair = json.required("stair").intValue();
          if (json.required("pieces").intValue() != Pieces.of(stair)) {
            throw new IllegalArgumentException(
                "for stair " + stair + ", pieces must be " + Pieces.of(stair));
          }
          return new PieceCount(
              stair,
              ScopeFields.natural(json.required("from")).intValueExact(),
              ScopeFields.natural(json.required("to")).intValueExact(),
              ScopeFields.natural(json.required("count")));
        });
  }
}
