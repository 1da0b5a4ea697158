package org.collatzstairs.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import org.collatzstairs.core.Candidate;
import org.collatzstairs.core.Term;
import org.collatzstairs.core.Verdict;
import org.collatzstairs.core.locate.Locator;

/** The target for Jazzer: any bytes get a verdict, and both readers make the same of them. */
public final class CandidateFuzzer {
  private CandidateFuzzer() {}

  public static void fuzzerTestOneInput(byte[] line) {
    bothReadersAgree(line);
    Verdict verdict = CandidateCodecTest.verdict(line);
    if (verdict == Verdict.VERIFIED) {
      Term term = TermCodec.decode(line);
      assertThat(term).isEqualTo(Locator.term(term.n()));
    } else {
      assertThat(
              Rejection.decode(Rejection.of(verdict, "", line, 0, line.length).encode()).reason())
          .isEqualTo(verdict);
    }
  }

  /** Returns whether the fast reader took the line. */
  static boolean bothReadersAgree(byte[] line) {
    Candidate fast = new CanonicalLine(line, 0, line.length).read();
    if (fast != null) {
      assertThat(JsonLine.read(line, 0, line.length)).isEqualTo(fast);
    }
    return fast != null;
  }
}
