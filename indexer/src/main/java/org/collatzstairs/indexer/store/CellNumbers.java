package org.collatzstairs.indexer.store;

import java.math.BigInteger;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.collatzstairs.core.Place;

/**
 * Some numbers of one cell. Those that fit a word lie in one array, where sorting them and handing
 * them to another thread miss no cache. One thread fills it; afterwards any may read it.
 */
public final class CellNumbers {
  final long cell;
  private long[] small = new long[4];
  private int smallCount;
  private final List<BigInteger> large = new ArrayList<>();

  CellNumbers(long cell) {
    this.cell = cell;
  }

  /** Where all of them lie; for the three numbers of stair 0, where 4 does. */
  public Place place() {
    return new Place(Keys.stairOf(cell) + 2, Keys.jOf(cell));
  }

  /** The numbers, as a view. */
  public List<BigInteger> numbers() {
    return new AbstractList<>() {
      @Override
      public BigInteger get(int i) {
        return i < smallCount ? BigInteger.valueOf(small[i]) : large.get(i - smallCount);
      }

      @Override
      public int size() {
        return smallCount + large.size();
      }
    };
  }

  void add(BigInteger n) {
    if (n.bitLength() > 63) {
      large.add(n);
      return;
    }
    if (smallCount == small.length) {
      small = Arrays.copyOf(small, 2 * smallCount);
    }
    small[smallCount++] = n.longValue();
  }

  void sort() {
    Arrays.sort(small, 0, smallCount);
    large.sort(null);
  }
}
