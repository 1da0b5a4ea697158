package org.collatzstairs.core.verify;

import java.math.BigInteger;
import org.collatzstairs.core.Code;
import org.collatzstairs.core.Scope;
import org.collatzstairs.core.Verdict;

/** The walk one step at a time. It defines the verdicts that {@link JumpWalk} must agree with. */
final class PlainWalk {
  private static final BigInteger THREE = BigInteger.valueOf(3);

  private PlainWalk() {}

  static Verdict verdict(BigInteger n, int j, int k, Code code) {
    if (j == 0) {
      return n.bitCount() == 1 ? Verdict.VERIFIED : Verdict.WRONG_ROOT;
    }
    BigInteger x = n;
    for (int i = 0; i < code.length() && x.bitCount() != 1; i++) {
      if (x.testBit(0) != (code.bit(i) == 1)) {
        return Verdict.WRONG_PARITY;
      }
      x = x.testBit(0) ? x.multiply(THREE).add(BigInteger.ONE) : x.shiftRight(1);
    }
    if (x.bitCount() == 1) {
      return Verdict.POWER_OF_TWO;
    }
    return x.equals(new Scope.Cell(k, j).origin()) ? Verdict.VERIFIED : Verdict.WRONG_ROOT;
  }
}
