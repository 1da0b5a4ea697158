package org.collatzstairs.core.verify;

import java.math.BigInteger;
import java.util.stream.LongStream;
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
  /** With no 1 after a 1, the multiplier and the addend of such a run stay below 2^63. */
  private static final int RUN_BITS = 63;

  private static final long[] POWERS_OF_THREE =
      LongStream.iterate(1, power -> 3 * power).limit(33).toArray();
  private static final int[] BYTE_ADDENDS = new int[256];

  static {
    for (int run = 0; run < BYTE_ADDENDS.length; run++) {
      int ones = 0;
      for (int rest = run; rest != 0; rest &= rest - 1) {
        BYTE_ADDENDS[run] =
            3 * BYTE_ADDENDS[run] + (1 << (Integer.numberOfTrailingZeros(rest) - ones++));
      }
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
    for (int at = 0; at < code.length(); at += RUN_BITS) {
      long run = code.bits(at, RUN_BITS);
      int halvings = Math.min(RUN_BITS, code.length() - at) - Long.bitCount(run);
      long multiplier = POWERS_OF_THREE[Long.bitCount(run)];
      long product = x * multiplier;
      long low = product + addend(run);
      // The addend is below 2^63, so the sum carries exactly if it clears the product's top bit.
      long high = Math.multiplyHigh(x, multiplier) + ((product & ~low) >>> 63);
      if (Long.numberOfTrailingZeros(low) < halvings) {
        return false;
      }
      long next = (high << 1 << (63 - halvings)) | (low >>> halvings);
      if (high >>> halvings != 0 || next < 0) {
        return finishBig(BigInteger.valueOf(x), code, at, k);
      }
      x = next;
    }
    // Twice the root is 1010...10 in binary.
    return x == 0xAAAAAAAAAAAAAAAAL >>> (64 - 2 * k);
  }

  private static boolean finishBig(BigInteger start, Code code, int from, int k) {
    BigInteger x = start;
    for (int at = from; at < code.length(); at += RUN_BITS) {
      long run = code.bits(at, RUN_BITS);
      int halvings = Math.min(RUN_BITS, code.length() - at) - Long.bitCount(run);
      x =
          x.multiply(BigInteger.valueOf(POWERS_OF_THREE[Long.bitCount(run)]))
              .add(BigInteger.valueOf(addend(run)));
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

  /** Zeros after the last 1 add nothing, so every run takes the same steps, with no branch. */
  private static long addend(long run) {
    long addend = 0;
    int halvings = 0;
    for (int at = 0; at < 64; at += 8) {
      int part = (int) (run >>> at) & 0xff;
      int ones = Integer.bitCount(part);
      addend = addend * POWERS_OF_THREE[ones] + ((long) BYTE_ADDENDS[part] << halvings);
      halvings += 8 - ones;
    }
    return addend;
  }
}
