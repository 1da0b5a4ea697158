package org.collatzstairs.core.internal.recount;

import java.util.Arrays;

/**
 * Residues of numbers on one level, in an order in which those that agree mod any power of 3 stand
 * together. One thread owns it.
 */
final class Frontier {
  static final int MAX_DIGITS = 12;

  /** For six ternary digits, the same from the last to the first. */
  private static final int[] MIRROR = new int[729];

  static {
    for (int i = 1; i < MIRROR.length; i++) {
      MIRROR[i] = i % 3 * 243 + MIRROR[i / 3] / 3;
    }
  }

  private final long[] added;
  private final long[] ordered;
  private final int[] ends;
  private final int coarseness;
  private int size;

  /** It orders by so many last digits. */
  Frontier(int capacity, int digits) {
    added = new long[capacity];
    ordered = new long[capacity + 1];
    ends = new int[(int) PathTable.power(digits) + 1];
    coarseness = (int) PathTable.power(MAX_DIGITS - digits);
  }

  /** The last six ternary digits, read from the last to the first. */
  static int mirror(long value) {
    return MIRROR[(int) (value % 729)];
  }

  void add(long residue) {
    added[size++] = residue;
  }

  boolean isFull() {
    return size == added.length;
  }

  /** Replaces the ordered residues by those that were added since. */
  void order() {
    Arrays.fill(ends, 0);
    for (int i = 0; i < size; i++) {
      ends[rank(added[i]) + 1]++;
    }
    for (int rank = 1, before = 0; rank < ends.length; rank++) {
      int count = ends[rank];
      ends[rank] = before;
      before += count;
    }
    for (int i = 0; i < size; i++) {
      ordered[ends[rank(added[i]) + 1]++] = added[i];
    }
    size = 0;
  }

  long[] ordered() {
    return ordered;
  }

  /** The ranks of a class start at that of its least member. */
  int rank(long residue) {
    return (mirror(residue) * 729 + mirror(residue / 729)) / coarseness;
  }

  /** How many ranks a class of this modulus has. */
  int ranks(int modulus) {
    return (ends.length - 1) / modulus;
  }

  /** How many of the ordered residues have a lower rank. */
  int before(int rank) {
    return ends[rank];
  }
}
