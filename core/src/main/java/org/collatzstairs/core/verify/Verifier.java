package org.collatzstairs.core.verify;

import java.math.BigInteger;
import org.collatzstairs.core.Candidate;
import org.collatzstairs.core.Code;
import org.collatzstairs.core.Verdict;

/** Gives a candidate its verdict, trusting nothing in it. Safe for any number of threads. */
public final class Verifier {
  private Verifier() {}

  /**
   * The verdict. For a valid term with k up to 31 whose orbit stays below 2^63, nothing is
   * allocated.
   */
  public static Verdict check(Candidate candidate) {
    int j = candidate.j();
    int k = candidate.k();
    Code code = candidate.bvc();
    BigInteger n = candidate.numerator();
    BigInteger denominator = candidate.denominator();
    if (j < 0 || (j == 0 ? k != 0 : k < 2) || denominator.signum() < 1) {
      return Verdict.MALFORMED;
    }
    boolean fraction = !denominator.equals(BigInteger.ONE);
    if (n.abs().bitLength() > Candidate.MAX_BITS
        || (fraction && denominator.bitLength() > Candidate.MAX_BITS)
        || k > Candidate.MAX_BITS / 2
        || Math.max(code.length(), j - 2) > Candidate.MAX_CODE_BITS) {
      return Verdict.TOO_LARGE;
    }
    if (code.length() != Math.max(j - 2, 0)) {
      return Verdict.WRONG_LENGTH;
    }
    if (n.signum() < 1) {
      return Verdict.NOT_NATURAL;
    }
    if (fraction) {
      BigInteger[] division = n.divideAndRemainder(denominator);
      if (division[1].signum() != 0) {
        return Verdict.NOT_NATURAL;
      }
      n = division[0];
    }
    if (j < 2 || !JumpWalk.reachesTwiceTheRoot(n, code, k)) {
      Verdict walked = PlainWalk.verdict(n, j, k, code);
      if (walked != Verdict.VERIFIED) {
        return walked;
      }
    }
    int steps = j == 0 ? n.bitLength() - 1 : j + 2 * k;
    int stair = Math.max(steps - 2, 0);
    return candidate.steps().orElse(steps) == steps && candidate.stair().orElse(stair) == stair
        ? Verdict.VERIFIED
        : Verdict.WRONG_STAIR;
  }
}
