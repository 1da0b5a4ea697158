package org.collatzstairs.core;

import java.math.BigInteger;

/**
 * A natural number with its place and its code. All of it follows from {@code n}.
 *
 * @param n the number
 * @param place its stair and cell
 * @param bvc its binary verification code
 */
public record Term(BigInteger n, Place place, Code bvc) {
  /** The steps from n to {1, 2, 4}. */
  public int stair() {
    return place.stair();
  }

  /** The claim that this term makes. */
  public Candidate asCandidate() {
    return new Candidate(n, BigInteger.ONE, place.j(), place.k(), bvc);
  }
}
