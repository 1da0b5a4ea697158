package org.collatzstairs.schemas;

import java.util.Iterator;
import org.collatzstairs.core.Candidate;
import org.collatzstairs.schemas.text.AsciiBuffer;
import org.collatzstairs.schemas.text.CanonicalJson;
import org.collatzstairs.schemas.text.CanonicalLine;

/** Candidates as lines of JSON. A record of the candidates topic holds one or more. */
public final class CandidateCodec {
  private static final int RECORD_BYTES = 64 * 1024;

  /** The value of one record, and how many candidates it holds. */
  public static final class Lines {
    private final byte[] value;
    private final int count;

    private Lines(byte[] value, int count) {
      this.value = value;
      this.count = count;
    }

    /** The bytes to send. */
    public byte[] value() {
      return value;
    }

    /** How many lines they are. */
    public int count() {
      return count;
    }
  }

  private CandidateCodec() {}

  /** One line, without its line end. */
  public static byte[] encode(Candidate candidate) {
    AsciiBuffer out = new AsciiBuffer(128);
    write(candidate, out);
    return out.take();
  }

  /** Takes candidates until they fill one record of about 64 KiB, or run out. */
  public static Lines encodeRecord(Iterator<Candidate> candidates) {
    AsciiBuffer out = new AsciiBuffer(RECORD_BYTES + 1024);
    int count = 0;
    while (out.size() < RECORD_BYTES && candidates.hasNext()) {
      write(candidates.next(), count++ == 0 ? out : out.append('\n'));
    }
    return new Lines(out.take(), count);
  }

  /**
   * The candidate on the line from {@code from} up to {@code to}. It is not verified.
   *
   * @throws BadRecordException if the line is malformed, or too large to read
   */
  public static Candidate decode(byte[] bytes, int from, int to) {
    Candidate candidate = new CanonicalLine(bytes, from, to).read();
    return candidate != null ? candidate : JsonLine.read(bytes, from, to);
  }

  private static void write(Candidate candidate, AsciiBuffer out) {
    out.append(CanonicalJson.N).appendFraction(candidate.numerator(), candidate.denominator());
    CanonicalJson.finish(
        out.append(CanonicalJson.J_AFTER_N), candidate.j(), candidate.k(), candidate.bvc());
  }
}
