package org.collatzstairs.schemas.work;

import java.math.BigInteger;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.collatzstairs.core.Candidate;
import org.collatzstairs.core.Scope;
import org.collatzstairs.core.Verdict;
import org.collatzstairs.schemas.BadRecordException;
import org.collatzstairs.schemas.text.JsonRecord;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * A part of a range that takes one core seconds. It holds all that a producer needs.
 *
 * @param job the job's id
 * @param range its numbers
 */
public record BlockPart(String job, Scope.Range range) {
  /** The most that a block or a claim may cost. Surveying one number below 2^40 costs 1. */
  public static final long MAX_COST = 1L << 32;

  /**
   * A quarter of the limit, so that releases which estimate differently take each other's blocks.
   */
  private static final long LARGEST_COST = MAX_COST / 4;

  /** A smaller block is not worth its transactions. */
  public static final long SMALLEST_COST = 1L << 23;

  /** So many blocks keep a dozen verifiers busy to the end. */
  private static final int BLOCKS_WANTED = 48;

  /** No kind does more numbers than this for the cost of 1. */
  private static final int CHEAPEST = 1 << 12;

  /** Cuts a range into blocks that fit, lazily. Each ends before a multiple of a power of two. */
  public static Stream<BlockPart> cut(
      String job,
      Scope.Range range,
      long smallestCost,
      ToLongFunction<Scope.Range> costOf,
      Predicate<Scope.Range> fits) {
    long wanted = costOf.applyAsLong(range) / BLOCKS_WANTED;
    long cost = Math.max(smallestCost, Math.min(wanted, LARGEST_COST));
    Predicate<Scope.Range> isSmall = block -> costOf.applyAsLong(block) <= cost && fits.test(block);
    return Stream.iterate(
            Optional.of(first(range.from(), range.to(), cost, isSmall)),
            Optional::isPresent,
            last ->
                last.filter(block -> !block.to().equals(range.to()))
                    .map(block -> first(block.to().add(BigInteger.ONE), range.to(), cost, isSmall)))
        .map(block -> new BlockPart(job, block.orElseThrow()));
  }

  /** About how many blocks a range of this cost has. */
  public static BigInteger estimate(BigInteger cost, long smallestCost) {
    BigInteger few =
        cost.divide(BigInteger.valueOf(smallestCost)).min(BigInteger.valueOf(BLOCKS_WANTED));
    return cost.divide(BigInteger.valueOf(LARGEST_COST)).max(few).add(BigInteger.ONE);
  }

  private static Scope.Range first(
      BigInteger from, BigInteger to, long cost, Predicate<Scope.Range> isSmall) {
    for (long width = Long.highestOneBit(cost) * CHEAPEST; ; width /= 2) {
      Scope.Range block = new Scope.Range(from, from.or(BigInteger.valueOf(width - 1)).min(to));
      if (width == 1 || isSmall.test(block)) {
        return block;
      }
    }
  }

  /** The record's value. */
  public byte[] encode() {
    ObjectNode json = JsonRecord.object().put("job", job);
    ScopeFields.write(range, json);
    return JsonRecord.write(json);
  }

  /** The block in a record's value, or a {@link BadRecordException}, also for one too large. */
  public static BlockPart decode(byte @Nullable [] value, Predicate<Scope.Range> fits) {
    BlockPart block =
        JsonRecord.read(
            value, json -> new BlockPart(json.required("job").asString(), ScopeFields.range(json)));
    requireBounded(block.range, fits);
    return block;
  }

  public static void requireBounded(Scope.Range range, Predicate<Scope.Range> fits) {
    if (range.to().bitLength() > Candidate.MAX_BITS || !fits.test(range)) {
      throw new BadRecordException(
          Verdict.TOO_LARGE,
          "a block may take the work of 2^32 small numbers, and its numbers 8192 bits, or 60 in a search: cut the "
              + range);
    }
  }
}
