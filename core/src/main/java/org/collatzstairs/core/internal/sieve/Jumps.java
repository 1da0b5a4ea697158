package org.collatzstairs.core.internal.sieve;

import java.math.BigInteger;
import org.collatzstairs.core.arithmetic.Jump;

/** Jumps of 12 halvings that neither overflow nor pass a ceiling. Any thread may call. */
final class Jumps {
  static final int HALVINGS = 12;
  static final int MOST_STEPS = 2 * HALVINGS;

  /** The value of an orbit that met a jump which is not safe. No jump is safe from it. */
  static final long UNSAFE = Long.MAX_VALUE;

  /** Below this ceiling the table's limits are too coarse to let much through. */
  static final BigInteger LOWEST_CEILING = BigInteger.ONE.shiftLeft(50);

  /** No value within a jump from x reaches 2 (x + 1) 1.5^12, which is less than 2^9 (x + 1). */
  private static final int CLIMB_BITS = 9;

  private static final int FIELD_BITS = 20;
  private static final long FIELD_MASK = (1L << FIELD_BITS) - 1;
  private static final int LOW_BITS = 32;
  private static final long LOW_MASK = (1L << LOW_BITS) - 1;

  /**
   * From the bottom, an entry has 20 bits each of its {@link Jump}'s times and plus. The bits above
   * make the whole entry a limit: the jump is safe from each x up to it.
   */
  private final long[] table = new long[1 << HALVINGS];

  /** In two words, a jump is safe while the high word is less than this. */
  private final long highLimit;

  Jumps(BigInteger ceiling) {
    this.highLimit = capped(ceiling.shiftRight(LOW_BITS)) >> CLIMB_BITS;
    long underCeiling = capped(ceiling.shiftRight(CLIMB_BITS)) >> HALVINGS;
    for (int low = 0; low < table.length; low++) {
      Jump jump = Jump.of(3, 1, low, HALVINGS);
      // As plus is less than times, a jump ends below ((x >> HALVINGS) + 1) * times.
      long unsafe = Math.min(Long.MAX_VALUE / jump.times(), underCeiling) << HALVINGS;
      long limit = ((unsafe >> (2 * FIELD_BITS)) - 1) << (2 * FIELD_BITS);
      table[low] = limit | (jump.plus() << FIELD_BITS) | jump.times();
    }
  }

  long entry(long x) {
    return table[(int) x & (table.length - 1)];
  }

  private static long apply(long entry, long x) {
    return (x >>> HALVINGS) * (entry & FIELD_MASK) + ((entry >>> FIELD_BITS) & FIELD_MASK);
  }

  /**
   * Takes each value one jump further, or to {@link #UNSAFE}. The entries are fetched first, into
   * the spare array, so that the compiler can give the arithmetic vector instructions.
   */
  void jumpEach(long[] values, long[] spare, int size) {
    for (int i = 0; i < size; i++) {
      spare[i] = entry(values[i]);
    }
    applyEach(spare, values, size);
  }

  private static void applyEach(long[] entries, long[] values, int size) {
    for (int i = 0; i < size; i++) {
      long onesIfUnsafe = (entries[i] - values[i]) >> 63;
      values[i] = (apply(entries[i], values[i]) | onesIfUnsafe) & UNSAFE;
    }
  }

  /** Whether safe jumps in two words, high * 2^32 + low, take n below itself in time. */
  boolean fallsInTwoWords(long n, long maxJumps) {
    long high = n >>> LOW_BITS;
    long low = n & LOW_MASK;
    for (long done = 0; done < maxJumps && high < highLimit; done++) {
      long entry = entry(low);
      low = apply(entry, ((high & (table.length - 1)) << LOW_BITS) | low);
      high = (high >>> HALVINGS) * (entry & FIELD_MASK) + (low >>> LOW_BITS);
      low &= LOW_MASK;
      if (high + ((low - n) >> LOW_BITS) < 0) {
        return true;
      }
    }
    return false;
  }

  private static long capped(BigInteger x) {
    return x.min(BigInteger.valueOf(Long.MAX_VALUE)).longValueExact();
  }
}
