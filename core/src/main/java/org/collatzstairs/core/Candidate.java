package org.collatzstairs.core;

import java.math.BigInteger;
import java.util.OptionalLong;

/**
 * The claim that {@code numerator / denominator} is the term with this code in cell (k, j). Nothing
 * about it is checked until it is verified.
 *
 * @param numerator n, or its numerator
 * @param denominator 1, unless n is written as a fraction
 * @param j the claimed steps to the first power of two
 * @param k the claimed subtree; 0 stands for none, as for a power of two
 * @param bvc the claimed code
 * @param stair the claimed stair, if one is stated
 * @param steps the claimed steps to 1, if they are stated
 */
public record Candidate(
    BigInteger numerator,
    BigInteger denominator,
    int j,
    int k,
    Code bvc,
    OptionalLong stair,
    OptionalLong steps) {
  /** The most bits that n or 4^k may have for a verdict other than TOO_LARGE. */
  public static final int MAX_BITS = 8192;

  /** The most bits that the code may have for a verdict other than TOO_LARGE. */
  public static final int MAX_CODE_BITS = 262_144;

  /** A candidate that states neither stair nor steps. */
  public Candidate(BigInteger numerator, BigInteger denominator, int j, int k, Code bvc) {
    this(numerator, denominator, j, k, bvc, OptionalLong.empty(), OptionalLong.empty());
  }

  /** The term that this is, if the claim holds. */
  public Term asTerm() {
    BigInteger n = denominator.equals(BigInteger.ONE) ? numerator : numerator.divide(denominator);
    int steps = j == 0 ? n.bitLength() - 1 : Math.addExact(j, Math.multiplyExact(2, k));
    return new Term(n, new Place(steps, j), bvc);
  }
}
