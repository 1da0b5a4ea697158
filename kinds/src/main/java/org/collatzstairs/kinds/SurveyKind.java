package org.collatzstairs.kinds;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import org.collatzstairs.core.Scope;
import org.collatzstairs.core.Selection;
import org.collatzstairs.core.Verdict;
import org.collatzstairs.core.survey.Level;
import org.collatzstairs.core.survey.StepLimitException;
import org.collatzstairs.core.survey.Survey;
import org.collatzstairs.core.survey.Surveyor;
import org.collatzstairs.core.verify.SurveyVerifier;
import org.collatzstairs.schemas.BadRecordException;
import org.collatzstairs.schemas.text.JsonRecord;
import org.collatzstairs.schemas.work.BlockPart;
import org.collatzstairs.schemas.work.Job;
import org.collatzstairs.schemas.work.SurveyCodec;
import org.collatzstairs.transport.Topic;
import org.collatzstairs.transport.stage.Lane;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Counts how many numbers of a range lie on each stair. */
public final class SurveyKind extends BlockKind<Survey> {
  /** Each claim has a transaction marker after it, so the backlog is four claims a partition. */
  private static final Topics TOPICS =
      new Topics(Topic.SURVEYS, new Lane("survey-", Topic.BLOCKS, Topic.CLAIMS, 8), Topic.SURVEYED);

  /** So many numbers below 2^40 are surveyed and verified for the cost of 1. */
  private static final BigInteger NUMBERS_A_COST = BigInteger.valueOf(5);

  // Their tables are built at the first block, and serve all stages of the process.
  private final Surveyor surveyor = new Surveyor(128 << 20);
  private final SurveyVerifier verifier = new SurveyVerifier(128 << 20);

  SurveyKind() {}

  /**
   * The jobs for these ranges.
   *
   * @param maxCost the most work, in numbers below 2^40; a larger number counts for several
   * @throws IllegalArgumentException at once, if they are too large
   */
  public List<Job> jobs(List<Scope.Range> ranges, long maxCost) {
    List<Job> jobs = ranges.stream().distinct().map(range -> new Job(name(), range)).toList();
    BigInteger cost = BigInteger.ZERO;
    BigInteger work = BigInteger.ZERO;
    for (Scope.Range range : new Selection(List.of(), List.of(), ranges).ranges()) {
      cost = cost.add(BigInteger.valueOf(SurveyCodec.cost(range)).max(range.size()));
      work = work.add(work(range));
    }
    BigInteger limit = BigInteger.valueOf(maxCost).min(MAX_COST);
    if (cost.compareTo(limit) > 0) {
      throw new IllegalArgumentException(
          "the survey is as much work as %s small numbers, about %s hours of one core; %s. Survey less, in parts, or find the longest chains alone with 'stairs records'"
              .formatted(
                  Cost.brief(cost),
                  Cost.brief(
                      work.divide(BigInteger.valueOf(3_600_000 * COST_A_MILLISECOND))
                          .max(BigInteger.ONE)),
                  (limit.equals(MAX_COST) ? "one submission takes " : "--max-survey is ")
                      + Cost.brief(limit)));
    }
    return jobs;
  }

  @Override
  public String name() {
    return "survey";
  }

  @Override
  public String participle() {
    return "surveyed";
  }

  @Override
  public Topics topics() {
    return TOPICS;
  }

  /** Its keys and counts are those of release 0.2.0. */
  @Override
  public String namespace() {
    return "";
  }

  @Override
  public long costOf(Scope.Range range) {
    return work(range).min(BigInteger.valueOf(Long.MAX_VALUE)).longValue();
  }

  /** A released indexer would skip a larger block, and its table would end there. */
  @Override
  protected boolean fits(Scope.Range block) {
    return SurveyCodec.cost(block) <= BlockPart.MAX_COST;
  }

  private static BigInteger work(Scope.Range range) {
    int bits = range.to().bitLength();
    long each = bits <= 40 ? 1 : bits <= 50 ? 2 : 10 + bits / 32;
    return range.size().multiply(BigInteger.valueOf(each)).divide(NUMBERS_A_COST);
  }

  @Override
  protected Survey compute(Scope.Range range) {
    try {
      return surveyor.survey(range.from(), range.to());
    } catch (StepLimitException e) {
      // The block stays a gap, so no sum passes over that number.
      throw new BadRecordException(Verdict.TOO_LARGE, String.valueOf(e.getMessage()));
    }
  }

  @Override
  public Optional<String> fault(Survey claim) {
    return verifier.fault(claim);
  }

  @Override
  public Survey plus(Survey first, Survey next) {
    return first.plus(next);
  }

  @Override
  public Scope.Range range(Survey result) {
    return SurveyCodec.range(result);
  }

  @Override
  public byte[] encode(Survey result) {
    return SurveyCodec.encode(result);
  }

  @Override
  public Survey decode(byte @Nullable [] value) {
    return SurveyCodec.decode(value);
  }

  @Override
  protected Survey decodeClaim(byte @Nullable [] value) {
    return SurveyCodec.decodeClaim(value);
  }

  @Override
  public Survey decodeVerified(byte @Nullable [] value) {
    return SurveyCodec.decodeVerified(value);
  }

  @Override
  public ObjectNode view(Optional<Survey> sum) {
    ObjectNode json = JsonRecord.object();
    ArrayNode levels = json.putArray("levels");
    for (Level level : sum.map(Survey::levels).orElse(List.of())) {
      levels
          .addObject()
          .put("stair", level.stair())
          .put("steps", level.steps())
          .put("count", level.count())
          .put("smallest", level.smallest().toString());
    }
    ArrayNode records = json.putArray("records");
    for (Level level : sum.map(Survey::records).orElse(List.of())) {
      records
          .addObject()
          .put("n", level.smallest().toString())
          .put("stair", level.stair())
          .put("steps", level.steps());
    }
    return json;
  }
}
