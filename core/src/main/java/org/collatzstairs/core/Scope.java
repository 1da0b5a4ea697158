package org.collatzstairs.core;

import java.math.BigInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One stair, one cell or one range: what a job covers. */
public sealed interface Scope {
  /** The highest stair, j or k that a scope can name. Their sums stay within an int. */
  int MAX_INDEX = 100_000_000;

  /**
   * The numbers that take {@code stair} steps to reach {1, 2, 4}.
   *
   * @param stair from 0
   */
  record Stair(int stair) implements Scope {
    public Stair {
      requireIndex("stair", stair, 0);
    }

    /** The cells on this stair, by rising k. With one power of two, they are the whole stair. */
    public Stream<Cell> cells() {
      return IntStream.rangeClosed(2, (stair + 1) / 2)
          .mapToObj(k -> new Cell(k, stair + 2 - 2 * k));
    }

    @Override
    public String toString() {
      return "stair " + stair;
    }
  }

  /**
   * The numbers whose first power of two is 4^k, j steps away.
   *
   * @param k from 2
   * @param j from 1
   */
  record Cell(int k, int j) implements Scope {
    public Cell {
      requireIndex("k", k, 2);
      requireIndex("j", j, 1);
    }

    /** The stair that this cell lies on. */
    public int stair() {
      return j + 2 * k - 2;
    }

    /** The length of every code in this cell. */
    public int codeLength() {
      return Math.max(j - 2, 0);
    }

    /** The root of subtree k: (4^k - 1) / 3. */
    public BigInteger root() {
      return BigInteger.ONE.shiftLeft(2 * k).divide(BigInteger.valueOf(3));
    }

    /** Where this cell's codes start: twice the root, or the root itself for j = 1. */
    public BigInteger origin() {
      return j == 1 ? root() : root().shiftLeft(1);
    }

    @Override
    public String toString() {
      return "cell (" + k + ", " + j + ")";
    }
  }

  /**
   * Consecutive natural numbers.
   *
   * @param from the first, at least 1
   * @param to the last
   */
  record Range(BigInteger from, BigInteger to) implements Scope {
    public Range {
      if (from.signum() < 1 || from.compareTo(to) > 0) {
        throw new IllegalArgumentException("a range A..B needs 1 <= A <= B");
      }
    }

    /** How many numbers it holds. */
    public BigInteger size() {
      return to.subtract(from).add(BigInteger.ONE);
    }

    /** Whether it holds n. */
    public boolean contains(BigInteger n) {
      return n.compareTo(to) <= 0 && n.compareTo(from) >= 0;
    }

    @Override
    public String toString() {
      return "range " + brief(from) + ".." + brief(to);
    }

    private static String brief(BigInteger n) {
      String digits = n.toString();
      return digits.length() <= 40
          ? digits
          : "%s~%s (%s digits)"
              .formatted(
                  digits.substring(0, 6), digits.substring(digits.length() - 8), digits.length());
    }
  }

  private static void requireIndex(String name, int value, int least) {
    if (value < least || value > MAX_INDEX) {
      throw new IllegalArgumentException(
          name + " runs from " + least + " to " + MAX_INDEX + ", got " + value);
    }
  }
}
