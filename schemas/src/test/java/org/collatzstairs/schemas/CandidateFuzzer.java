package org.collatzstairs.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import org.collatzstairs.core.Candidate;
import org.collatzstairs.core.Term;
import org.collatzstairs.core.Verdict;
import org.collatzstairs.core.locate.Locator;
import org.collatzstairs.core.verify.Verifier;
import org.collatzstairs.schemas.text.CanonicalLine;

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
    CanonicalLine reader = new CanonicalLine(line, 0, line.length);
    Candidate fast = reader.read();
    if (fast != null) {
      assertThat(JsonLine.read(line, 0, line.length)).isEqualTo(fast);
      if (fast.denominator().equals(BigInteger.ONE) && Verifier.check(fast) == Verdict.VERIFIED) {
        Term term = fast.asTerm();
        assertThat(reader.key()).isEqualTo(TermCodec.key(term));
        assertThat(reader.value(term.place())).isEqualTo(TermCodec.encode(term));
      }
    }
    return fast != null;
  }
}
