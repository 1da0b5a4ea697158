package org.collatzstairs.core.verify;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import org.collatzstairs.core.Candidate;
import org.collatzstairs.core.Code;
import org.collatzstairs.core.Verdict;
import org.collatzstairs.core.survey.Level;
import org.collatzstairs.core.survey.Survey;

/**
 * Checks a survey, trusting nothing in it. It counts the range again, and shares no code or table
 * with the surveyor. Safe for any number of threads, which share its tables.
 */
public final class SurveyVerifier {
  private static final BigInteger THREE = BigInteger.valueOf(3);

  /** A larger table loses to the cache what it gains. */
  private static final long MOST_TABLE_BYTES = 16 << 20;

  private final long tableBytes;
  private final Leaders leaders;
  private final ReentrantLock building = new ReentrantLock();
  private final AtomicLong numbersAsked = new AtomicLong();
  private volatile OddTable table = new OddTable(0);

  /** A verifier whose tables take at most about {@code memoryBytes}. They grow with the work. */
  public SurveyVerifier(long memoryBytes) {
    this.tableBytes = Math.min(memoryBytes / 4, MOST_TABLE_BYTES);
    this.leaders = new Leaders(memoryBytes - tableBytes);
  }

  /**
   * Empty if the claim is exactly right, or else a sentence about the first level that differs. The
   * work depends on the claim's range alone, which the caller should bound beforehand.
   *
   * @throws java.util.concurrent.CancellationException if the thread is interrupted, whose
   *     interrupt status stays set
   */
  public Optional<String> fault(Survey claim) {
    BigInteger last = claim.to().subtract(claim.from());
    if (claim.to().bitLength() > Candidate.MAX_BITS || last.bitLength() > 62) {
      return Optional.of(
          "a survey has at most 2^62 numbers of up to "
              + Candidate.MAX_BITS
              + " bits, and this one is larger");
    }
    long size = last.longValue() + 1;
    List<Level> counted = new Recount(tableFor(size), leaders, claim.from()).levels(size);
    Level highest = counted.get(counted.size() - 1);
    if (highest.steps() > Recount.MAX_STEPS) {
      return Optional.of(
          "the orbit of "
              + highest.smallest()
              + " does not reach 1 within "
              + Recount.MAX_STEPS
              + " steps");
    }
    return difference(claim.levels(), counted)
        .or(() -> counted.stream().flatMap(level -> codeFault(level).stream()).findFirst());
  }

  private static Optional<String> difference(List<Level> claimed, List<Level> counted) {
    for (int i = 0; i < Math.max(claimed.size(), counted.size()); i++) {
      if (i == counted.size()
          || (i < claimed.size() && claimed.get(i).steps() < counted.get(i).steps())) {
        return differs(claimed.get(i), "count", claimed.get(i).count(), 0);
      }
      Level found = counted.get(i);
      if (i == claimed.size() || claimed.get(i).steps() > found.steps()) {
        return differs(found, "count", 0, found.count());
      }
      Level stated = claimed.get(i);
      if (stated.count() != found.count()) {
        return differs(found, "count", stated.count(), found.count());
      }
      if (!stated.smallest().equals(found.smallest())) {
        return differs(found, "smallest", stated.smallest(), found.smallest());
      }
    }
    return Optional.empty();
  }

  private static Optional<String> differs(Level level, String field, Number claimed, Number found) {
    return Optional.of(
        "at "
            + level.steps()
            + " steps the claim has "
            + field
            + " "
            + claimed
            + ", but the recount has "
            + found);
  }

  /** Builds the code of a level's smallest number one step at a time, and has it verified. */
  static Optional<String> codeFault(Level level) {
    long[] parities = new long[16];
    int j = 0;
    BigInteger x = level.smallest();
    for (; x.getLowestSetBit() != x.bitLength() - 1 && j <= level.steps(); j++) {
      Recount.stopIfInterrupted();
      if (j >>> 6 == parities.length) {
        parities = Arrays.copyOf(parities, 2 * parities.length);
      }
      if (x.testBit(0)) {
        parities[j >>> 6] |= 1L << j;
        x = x.multiply(THREE).add(BigInteger.ONE);
      } else {
        x = x.shiftRight(1);
      }
    }
    int exponent = x.bitLength() - 1;
    Verdict verdict =
        Verifier.check(
            new Candidate(
                level.smallest(),
                BigInteger.ONE,
                j,
                j == 0 ? 0 : exponent / 2,
                Code.of(parities, Math.max(j - 2, 0)),
                OptionalLong.of(level.stair()),
                OptionalLong.of(level.steps())));
    // A number of permitted size can rise to a 4^k beyond it. Then the plain walk is the evidence.
    boolean walked = verdict == Verdict.TOO_LARGE && j + exponent == level.steps();
    return verdict == Verdict.VERIFIED || walked
        ? Optional.empty()
        : Optional.of(
            "at "
                + level.steps()
                + " steps the code of the smallest number, "
                + level.smallest()
                + ", is "
                + verdict);
  }

  /** A larger table is built once the numbers asked for so far are twice as many as it holds. */
  private OddTable tableFor(long size) {
    long asked = numbersAsked.addAndGet(Math.min(size, Integer.MAX_VALUE));
    int most = OddTable.endWithin(tableBytes);
    int end = asked >= 2L * most ? most : asked >= most / 16 ? most / 32 : 0;
    if (table.end() >= end) {
      return table;
    }
    try {
      building.lockInterruptibly();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Recount.interrupted();
    }
    try {
      if (table.end() < end) {
        table = new OddTable(end);
      }
      return table;
    } finally {
      building.unlock();
    }
  }
}
