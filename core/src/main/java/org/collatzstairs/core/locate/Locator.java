package org.collatzstairs.core.locate;

import java.math.BigInteger;
import org.collatzstairs.core.Place;
import org.collatzstairs.core.Term;

/** The paper's stairIndex, in subquadratic time. Safe for any number of threads. */
public final class Locator {
  /** The step limit where none is given, and the highest that can be. */
  public static final int MAX_STEPS = 1_000_000_000;

  private Locator() {}

  /** The term of a natural number. */
  public static Term term(BigInteger n) {
    return term(n, MAX_STEPS);
  }

  /** The term of n, or an {@link UnresolvedException} if n takes over {@code maxSteps} to 1. */
  public static Term term(BigInteger n, int maxSteps) {
    Orbit orbit = new Orbit(maxSteps, true);
    return new Term(n, orbit.follow(n), orbit.code());
  }

  /** The place of a natural number, without building its code. */
  public static Place place(BigInteger n) {
    return place(n, MAX_STEPS);
  }

  /** The place of n, or an {@link UnresolvedException} if n takes over {@code maxSteps} to 1. */
  public static Place place(BigInteger n, int maxSteps) {
    return new Orbit(maxSteps, false).follow(n);
  }
}
