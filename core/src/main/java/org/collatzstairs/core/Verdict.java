package org.collatzstairs.core;

/** What a verifier says of a candidate. Of the rejections, the first that applies is given. */
public enum Verdict {
  VERIFIED("the code leads from n to its root"),
  MALFORMED("a candidate is a JSON object with n, j (from 0), k (from 2; null if j is 0) and bvc"),
  TOO_LARGE("n and 4^k may have 8192 bits, and the code 262144"),
  WRONG_LENGTH("the code must have max(j - 2, 0) bits"),
  NOT_NATURAL("n is a fraction, zero or negative"),
  POWER_OF_TWO("the walk from n meets a power of two before the code ends"),
  WRONG_PARITY("a bit of the code is not the parity of the value that the walk has there"),
  WRONG_ROOT("the walk does not end at the root of subtree k, or j is 0 and n is no power of two"),
  WRONG_STAIR("the stated stair or steps disagree with n");

  private final String meaning;

  Verdict(String meaning) {
    this.meaning = meaning;
  }

  /** The verdict in words. */
  public String meaning() {
    return meaning;
  }
}
