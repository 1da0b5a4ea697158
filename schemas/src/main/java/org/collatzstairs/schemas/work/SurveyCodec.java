package org.collatzstairs.schemas.work;

import java.math.BigInteger;
import java.util.List;
import org.collatzstairs.core.Scope;
import org.collatzstairs.core.Verdict;
import org.collatzstairs.core.locate.Locator;
import org.collatzstairs.core.survey.Level;
import org.collatzstairs.core.survey.Survey;
import org.collatzstairs.core.survey.Surveyor;
import org.collatzstairs.schemas.BadRecordException;
import org.collatzstairs.schemas.text.JsonRecord;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The survey of one block as JSON: a claim, and once it is verified, a record of the surveyed
 * topic.
 */
public final class SurveyCodec {
  /** Twice what a broker takes by default: a longer value got in by compressing very well. */
  private static final int MAX_BYTES = 2 << 20;

  private SurveyCodec() {}

  /**
   * The cost that every release holds against {@link BlockPart#MAX_COST}, so it must not change.
   */
  public static long cost(Scope.Range range) {
    return Surveyor.cost(range.from(), range.to());
  }

  public static byte[] encode(Survey survey) {
    ObjectNode json = JsonRecord.object();
    ScopeFields.write(range(survey), json);
    ArrayNode levels = json.putArray("levels");
    for (Level level : survey.levels()) {
      levels
          .addObject()
          .put("steps", level.steps())
          .put("count", level.count())
          .put("smallest", level.smallest().toString());
    }
    return JsonRecord.write(json);
  }

  /**
   * The claim in a record's value. It is not verified.
   *
   * @throws BadRecordException if it is malformed, or would take too long to verify
   */
  public static Survey decodeClaim(byte @Nullable [] value) {
    if (value != null && value.length > MAX_BYTES) {
      throw new BadRecordException(Verdict.TOO_LARGE, "a claim may have 2 MiB");
    }
    Survey claim = decode(value);
    BlockPart.requireBounded(range(claim), block -> cost(block) <= BlockPart.MAX_COST);
    return claim;
  }

  /** A survey of any length, or a {@link BadRecordException}. */
  public static Survey decode(byte @Nullable [] value) {
    return JsonRecord.read(
        value,
        json -> {
          Scope.Range range = ScopeFields.range(json);
          return new Survey(range.from(), range.to(), levels(json.required("levels")));
        });
  }

  /** The levels in a JSON array. */
  public static List<Level> levels(JsonNode array) {
    return array
        .asArray()
        .valueStream()
        .map(
            level ->
                new Level(
                    level.required("steps").intValue(),
                    level.required("count").longValue(),
                    ScopeFields.natural(level.required("smallest"))))
        .toList();
  }

  /**
   * The block in a value of the surveyed topic, checked as far as that is cheap: the counts add up
   * to its size, and each smallest number lies in it and on its level.
   */
  public static Survey decodeVerified(byte @Nullable [] value) {
    Survey block = decodeClaim(value);
    Scope.Range range = range(block);
    BigInteger total = BigInteger.ZERO;
    for (Level level : block.levels()) {
      if (!range.contains(level.smallest())
          || Locator.place(level.smallest()).steps() != level.steps()) {
        throw new BadRecordException(
            Verdict.WRONG_STAIR,
            "the smallest number given for "
                + level.steps()
                + " steps is none of the block with so many");
      }
      total = total.add(BigInteger.valueOf(level.count()));
    }
    if (!total.equals(range.size())) {
      throw new BadRecordException(
          Verdict.WRONG_STAIR, "the counts do not add up to the size of the block");
    }
    return block;
  }

  public static Scope.Range range(Survey survey) {
    return new Scope.Range(survey.from(), survey.to());
  }
}
