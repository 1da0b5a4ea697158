package org.collatzstairs.core;

/**
 * Where a number lies in the Collatz tree.
 *
 * @param steps the Collatz steps to 1
 * @param j the steps to the first power of two
 */
public record Place(int steps, int j) {
  /** The steps to {1, 2, 4}: the paper's stairIndex. */
  public int stair() {
    return Math.max(steps - 2, 0);
  }

  /** The first power of two on the orbit is 4^k. For a power of two, which has no k, this is 0. */
  public int k() {
    return j == 0 ? 0 : (steps - j) / 2;
  }
}
