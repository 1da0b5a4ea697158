package org.collatzstairs.schemas.work;

import java.math.BigInteger;
import java.util.Arrays;
import org.collatzstairs.core.Scope;

/**
 * The pieces in which stairs are counted. Stair s has 1.25^(s - 100) of them, rounded up, so that
 * all are about the same work. Inside the pipeline they have positions on one line: from 1, stair
 * after stair.
 */
public final class Pieces {
  /** Beyond it, stair 50 has too few numbers for pieces of like size. */
  public static final int LAST_STAIR = 160;

  /** For each stair, the position of its last piece. */
  private static final long[] ENDS = new long[LAST_STAIR + 1];

  static {
    for (int stair = 1; stair <= LAST_STAIR; stair++) {
      int above = Math.max(stair - 100, 0);
      BigInteger fives = BigInteger.valueOf(5).pow(above);
      ENDS[stair] =
          ENDS[stair - 1] + fives.subtract(BigInteger.ONE).shiftRight(2 * above).longValue() + 1;
    }
  }

  private Pieces() {}

  /** How many a stair has. */
  public static int of(int stair) {
    return positions(stair).size().intValueExact();
  }

  /** The positions of all pieces of a stair. */
  public static Scope.Range positions(int stair) {
    if (stair < 1 || stair > LAST_STAIR) {
      throw new IllegalArgumentException(
          "the pipeline counts stairs 1 to " + LAST_STAIR + ", got " + stair);
    }
    return new Scope.Range(
        BigInteger.valueOf(ENDS[stair - 1] + 1), BigInteger.valueOf(ENDS[stair]));
  }

  /** The stair of the piece at a position. Beyond the last piece, it is one past the last stair. */
  public static int stairAt(BigInteger position) {
    int found = Arrays.binarySearch(ENDS, position.min(BigInteger.ONE.shiftLeft(62)).longValue());
    return found >= 0 ? found : ~found;
  }
}
