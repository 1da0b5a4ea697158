package org.collatzstairs.indexer.store;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Tells new terms from those that are stored, mostly without asking RocksDB.
 *
 * <p>A Bloom filter has every term of the cells that were empty when it was last cleared. A term of
 * such a cell that the filter lacks is new for certain; any other is looked up. When the filter is
 * full it is cleared, so its memory is fixed. The writer's thread owns it.
 */
final class Newcomers {
  /** 32 MiB, which tell about 30 million terms apart. */
  static final int WORDS = 1 << 22;

  private static final int TERMS_IN_A_WORD = 8;

  private final Index index;
  private final long[] words;
  private Set<Long> unfiltered;
  private long added;

  Newcomers(Index index, int words) {
    this.index = index;
    this.words = new long[words];
    this.unfiltered = new HashSet<>(index.cells.keySet());
  }

  /**
   * Those of an update's numbers that are not stored, each once, in order. The caller stores them
   * before it asks again.
   */
  List<CellNumbers> among(Update update) {
    if (added > (long) TERMS_IN_A_WORD * words.length) {
      Arrays.fill(words, 0);
      added = 0;
      unfiltered = new HashSet<>(index.cells.keySet());
    }
    return update.cells().stream()
        .map(this::among)
        .filter(fresh -> !fresh.numbers().isEmpty())
        .toList();
  }

  private CellNumbers among(CellNumbers sorted) {
    List<BigInteger> numbers = sorted.numbers();
    boolean filtered = !unfiltered.contains(sorted.cell);
    BitSet fresh = new BitSet(numbers.size());
    BitSet doubtful = new BitSet(numbers.size());
    BigInteger previous = BigInteger.ZERO;
    for (int i = 0; i < numbers.size(); i++) {
      BigInteger n = numbers.get(i);
      if (!n.equals(previous)) {
        (filtered && add(n) ? fresh : doubtful).set(i);
      }
      previous = n;
    }
    int[] asked = doubtful.stream().toArray();
    List<byte[]> keys =
        IntStream.of(asked).mapToObj(i -> Keys.term(sorted.cell, numbers.get(i))).toList();
    index.database.absent(keys).stream().forEach(i -> fresh.set(asked[i]));
    CellNumbers newcomers = new CellNumbers(sorted.cell);
    fresh.stream().forEach(i -> newcomers.add(numbers.get(i)));
    return newcomers;
  }

  /** Sets four bits of one word, and returns whether any was clear. */
  private boolean add(BigInteger n) {
    long hash = (n.bitLength() < 64 ? n.longValue() : n.hashCode()) * 0x9E3779B97F4A7C15L;
    long mixed = (hash ^ (hash >>> 32)) * 0xD6E8FEB86659FD93L;
    mixed ^= mixed >>> 29;
    int word = (int) (((mixed >>> 32) * words.length) >>> 32);
    long bits =
        (1L << mixed) | (1L << (mixed >>> 6)) | (1L << (mixed >>> 12)) | (1L << (mixed >>> 18));
    long before = words[word];
    words[word] = before | bits;
    added++;
    return (before & bits) != bits;
  }
}
