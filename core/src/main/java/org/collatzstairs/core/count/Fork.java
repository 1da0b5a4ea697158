package org.collatzstairs.core.count;

import java.math.BigInteger;
import java.util.function.Consumer;

/**
 * An even x = 3i + 1 above 4, which has the two children 2x and i, and lies {@code height} levels
 * above the level that is counted.
 *
 * <p>Two levels below it lies the fork 4i + 1. Its odd child leads, by i mod 3, to a chain that
 * never forks (0), to the fork (4i - 1) / 3 three levels down (1), or to the fork (2i - 1) / 3 two
 * levels down (2). So its count depends only on i mod 3^((height - 1) / 2), and is 1 if the height
 * is not positive.
 */
record Fork(BigInteger i, int height) {
  static final BigInteger THREE = BigInteger.valueOf(3);

  /** The first fork among the doublings of an x above 4 that is no multiple of 3. */
  static Fork below(BigInteger x, int height) {
    int doublings = x.mod(THREE).intValue() == 2 ? 1 : x.testBit(0) ? 2 : 0;
    return new Fork(x.shiftLeft(doublings).divide(THREE), height - doublings);
  }

  /** Passes on the next forks, and returns how many chains start here. */
  int expand(Consumer<Fork> next) {
    next.accept(new Fork(i.shiftLeft(2).add(BigInteger.ONE), height - 2));
    if (i.mod(THREE).signum() == 0) {
      return 1;
    }
    next.accept(below(i, height - 1));
    return 0;
  }
}
