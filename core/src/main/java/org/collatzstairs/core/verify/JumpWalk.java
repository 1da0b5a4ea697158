package org.collatzstairs.core.verify;

import java.math.BigInteger;
import org.collatzstairs.core.Code;
import org.collatzstairs.core.Scope;

/**
 * The walk many steps at a time. A run of code bits is one map x to (multiplier * x + addend) /
 * 2^halvings.
 *
 * <p>If the division is exact, every halving in the run met an even value. If no 1 follows a 1 and
 * the walk ends at an even value, every 3x + 1 met an odd one. And a walk with the right parities
 * that ends at twice a root met no power of two, since from there it would stay among them.
 */
final class JumpWalk {
  private static final int TABLE_BITS = 8;
  private static final int BIG_RUN_BITS = 32;

  // Indexed by a run of up to TABLE_BITS bits with a 1 set above it to mark its length.
  private static final int[] MULTIPLIERS = new int[2 << TABLE_BITS];
  private static final int[] ADDENDS = new int[2 << TABLE_BITS];

  static {
    for (int marked = 1; marked < MULTIPLIERS.length; marked++) {
      int run = marked - Integer.highestOneBit(marked);
      MULTIPLIERS[marked] = (int) multiplier(run);
      ADDENDS[marked] = (int) addend(run);
    }
  }

  private JumpWalk() {}

  static boolean reachesTwiceTheRoot(BigInteger n, Code code, int k) {
    if (hasAdjacentOnes(code)) {
      return false;
    }
    if (n.bitLength() > 63 || k > 31) {
      return finishBig(n, code, 0, k);
    }
    long x = n.longValue();
    for (int at = 0; at < code.length(); ) {
      // A run multiplies by at most 3^4, which fits below 2^55; above, go step by step.
      int count = x >>> 55 == 0 ? Math.min(TABLE_BITS, code.length() - at) : 1;
      int run = (int) code.bits(at, count);
      if (x >= Long.MAX_VALUE / 3 && run != 0) {
        return finishBig(BigInteger.valueOf(x), code, at, k);
      }
      int marked = run | (1 << count);
      int halvings = count - Integer.bitCount(run);
      x = x * MULTIPLIERS[marked] + ADDENDS[marked];
      if (Long.numberOfTrailingZeros(x) < halvings) {
        return false;
      }
      x >>= halvings;
      at += count;
    }
    // Twice the root is 1010...10 in binary.
    return x == 0xAAAAAAAAAAAAAAAAL >>> (64 - 2 * k);
  }

  private static boolean finishBig(BigInteger start, Code code, int from, int k) {
    BigInteger x = start;
    for (int at = from; at < code.length(); at += BIG_RUN_BITS) {
      int count = Math.min(BIG_RUN_BITS, code.length() - at);
      long run = code.bits(at, count);
      int halvings = count - Long.bitCount(run);
      x = x.multiply(BigInteger.valueOf(multiplier(run))).add(BigInteger.valueOf(addend(run)));
      if (x.getLowestSetBit() < halvings) {
        return false;
      }
      x = x.shiftRight(halvings);
    }
    return x.equals(new Scope.Cell(k, 2).origin());
  }

  private static boolean hasAdjacentOnes(Code code) {
    for (int at = 0; at < code.length(); at += 62) {
      long bits = code.bits(at, 63);
      if ((bits & (bits >>> 1)) != 0) {
        return true;
      }
    }
    return false;
  }

  private static long multiplier(long run) {
    long multiplier = 1;
    for (int ones = Long.bitCount(run); ones > 0; ones--) {
      multiplier *= 3;
    }
    return multiplier;
  }

  private static long addend(long run) {
    long addend = 0;
    int ones = 0;
    for (long rest = run; rest != 0; rest &= rest - 1) {
      addend = 3 * addend + (1L << (Long.numberOfTrailingZeros(rest) - ones++));
    }
    return addend;
  }
}
