package org.collatzstairs.indexer.store;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tells new terms from those that are stored, mostly without asking RocksDB.
 *
 * <p>A cell that is empty joins the younger of two Bloom filters, which from then on has all its
 * terms. A term that its cell's filter lacks is new for certain; any other is looked up. When the
 * younger filter is half full the older one goes, so memory is fixed. The writer's thread owns it.
 */
final class Newcomers {
  /** 16 MiB for each filter. */
  static final int WORDS = 1 << 21;

  private static final int TERMS_IN_A_WORD = 4;

  private static final class Filter {
    final Set<Long> cells = new HashSet<>();
    final long[] words;
    long added;

    Filter(long[] words) {
      this.words = words;
      Arrays.fill(words, 0);
    }

    /** Sets four bits of one word, and returns whether any was clear. */
    boolean add(BigInteger n) {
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

  private final Index index;
  private Filter younger;
  private Filter older;

  Newcomers(Index index, int words) {
    this.index = index;
    this.younger = new Filter(new long[words]);
    this.older = new Filter(new long[words]);
  }

  /**
   * Those of an update's numbers that are not stored, each once, in order. The caller stores them
   * before it asks again.
   */
  List<CellNumbers> among(Update update) {
    return update.cells().stream()
        .map(this::among)
        .filter(fresh -> !fresh.numbers().isEmpty())
        .toList();
  }

  private CellNumbers among(CellNumbers sorted) {
    List<BigInteger> numbers = sorted.numbers();
    Filter filter = filterOf(sorted.cell);
    BitSet fresh = new BitSet(numbers.size());
    BitSet doubtful = new BitSet(numbers.size());
    BigInteger previous = BigInteger.ZERO;
    for (int i = 0; i < numbers.size(); i++) {
      BigInteger n = numbers.get(i);
      if (!n.equals(previous)) {
        (filter != null && filter.add(n) ? fresh : doubtful).set(i);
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

  private @Nullable Filter filterOf(long cell) {
    if (older.cells.contains(cell)) {
      return older;
    }
    if (!index.cells.containsKey(cell)) {
      if (younger.added > (long) TERMS_IN_A_WORD * younger.words.length) {
        Filter cleared = new Filter(older.words);
        older = younger;
        younger = cleared;
      }
      younger.cells.add(cell);
    }
    return younger.cells.contains(cell) ? younger : null;
  }
}
