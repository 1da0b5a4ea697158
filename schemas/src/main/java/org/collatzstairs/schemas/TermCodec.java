package org.collatzstairs.schemas;

import org.collatzstairs.core.Candidate;
import org.collatzstairs.core.Place;
import org.collatzstairs.core.Term;
import org.collatzstairs.core.Verdict;
import org.collatzstairs.core.verify.Verifier;
import org.collatzstairs.schemas.text.AsciiBuffer;
import org.collatzstairs.schemas.text.CanonicalJson;
import org.jspecify.annotations.Nullable;

/** Terms as JSON: one to a record of the verified topic, keyed by n. */
public final class TermCodec {
  private TermCodec() {}

  /** The record's key: n in decimal. */
  public static byte[] key(Term term) {
    return new AsciiBuffer(24).append(term.n()).take();
  }

  /** The record's value. */
  public static byte[] encode(Term term) {
    Place place = term.place();
    AsciiBuffer out = new AsciiBuffer(96 + term.bvc().length());
    out.append(CanonicalJson.N).append(term.n()).append(CanonicalJson.betweenNAndJ(place));
    CanonicalJson.finish(out, place.j(), place.k(), term.bvc());
    return out.take();
  }

  /**
   * The term in a record's value, verified once more, so that a forged one never passes.
   *
   * @throws BadRecordException if the value is no true term
   */
  public static Term decode(byte @Nullable [] value) {
    if (value == null) {
      throw new BadRecordException(Verdict.MALFORMED, "the record has no value");
    }
    Candidate claim = CandidateCodec.decode(value, 0, value.length);
    Verdict verdict = Verifier.check(claim);
    if (verdict != Verdict.VERIFIED) {
      throw new BadRecordException(verdict, verdict.meaning());
    }
    return claim.asTerm();
  }
}
