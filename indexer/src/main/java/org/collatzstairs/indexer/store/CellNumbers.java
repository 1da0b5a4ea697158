package org.collatzstairs.indexer.store;

import java.math.BigInteger;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.collatzstairs.core.Place;

/**
 * Some numbers of one cell. Those that fit a word lie in one array, where sorting them and handing
 * them to another thread miss no cache. One thread fills it; afterwards any may read it.
 */
public final class CellNumbers {
  private final long cell;
  private long[] small;
  private int smallCount;
  private final List<BigInteger> large = new ArrayList<>();

  public CellNumbers(long cell) {
    this(cell, 4);
  }

  CellNumbers(long cell, int expectedWords) {
    this.cell = cell;
    this.small = new long[expectedWords];
  }

  /** The one long that stands for the cell at a place. Cells sort by stair, and then by k. */
  public static long cellOf(Place place) {
    return Keys.cell(place.stair(), place.k());
  }

  public long cell() {
    return cell;
  }

  public int size() {
    return smallCount + large.size();
  }

  /** How many of the numbers fit a word. Those come first. */
  public int words() {
    return smallCount;
  }

  public long word(int i) {
    return small[i];
  }

  /** Whether the sorted numbers hold n. */
  public boolean contains(BigInteger n) {
    return search(n) >= 0;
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
        return number(i);
      }

      @Override
      public int size() {
        return CellNumbers.this.size();
      }
    };
  }

  public void add(BigInteger n) {
    if (n.bitLength() > 63) {
      large.add(n);
    } else {
      add(n.longValue());
    }
  }

  public void sort() {
    Arrays.sort(small, 0, smallCount);
    large.sort(null);
  }

  void add(long word) {
    if (smallCount == small.length) {
      small = Arrays.copyOf(small, 2 * smallCount + 4);
    }
    small[smallCount++] = word;
  }

  BigInteger number(int i) {
    return i < smallCount ? BigInteger.valueOf(small[i]) : large.get(i - smallCount);
  }

  Count count() {
    return new Count(size(), number(0), number(size() - 1));
  }

  /** Roughly what these take on the heap. */
  long heapBytes() {
    return 200 + 8L * small.length + large.stream().mapToLong(n -> 64 + n.bitLength() / 8).sum();
  }

  /** How many of the sorted numbers lie below n. */
  int countBelow(BigInteger n) {
    int at = search(n);
    if (at < 0) {
      return -at - 1;
    }
    while (at > 0 && compare(at - 1, this, at) == 0) {
      at--;
    }
    return at;
  }

  /**
   * These ascending numbers with those of {@code sorted} from one index up to another, each once.
   * What was not among these is also added to {@code fresh}.
   */
  CellNumbers union(CellNumbers sorted, int from, int to, CellNumbers fresh) {
    CellNumbers union = new CellNumbers(cell, smallCount + to - from);
    int own = 0;
    for (int i = from; i < to; i++) {
      while (own < size() && compare(own, sorted, i) <= 0) {
        union.add(this, own++);
      }
      if (union.size() == 0 || union.compare(union.size() - 1, sorted, i) != 0) {
        union.add(sorted, i);
        fresh.add(sorted, i);
      }
    }
    while (own < size()) {
      union.add(this, own++);
    }
    return union;
  }

  private void add(CellNumbers other, int i) {
    if (i < other.smallCount) {
      add(other.small[i]);
    } else {
      large.add(other.number(i));
    }
  }

  private int compare(int own, CellNumbers other, int i) {
    return own < smallCount && i < other.smallCount
        ? Long.compare(small[own], other.small[i])
        : number(own).compareTo(other.number(i));
  }

  private int search(BigInteger n) {
    if (n.bitLength() <= 63) {
      return Arrays.binarySearch(small, 0, smallCount, n.longValue());
    }
    int at = Collections.binarySearch(large, n);
    return at >= 0 ? at + smallCount : at - smallCount;
  }
}
