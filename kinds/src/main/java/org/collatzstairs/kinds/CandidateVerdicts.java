package org.collatzstairs.kinds;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigInteger;
import java.nio.ByteOrder;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.Map;
import java.util.NoSuchElementException;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.collatzstairs.core.Candidate;
import org.collatzstairs.core.Term;
import org.collatzstairs.core.Verdict;
import org.collatzstairs.core.verify.Verifier;
import org.collatzstairs.schemas.BadRecordException;
import org.collatzstairs.schemas.CandidateCodec;
import org.collatzstairs.schemas.Rejection;
import org.collatzstairs.schemas.TermCodec;
import org.collatzstairs.schemas.text.CanonicalLine;
import org.collatzstairs.transport.stage.Tally;

/**
 * The verdicts on one record of candidates. Blank lines have none, but every record has at least
 * one.
 */
final class CandidateVerdicts implements Iterator<ProducerRecord<byte[], byte[]>> {
  /** Twice what a broker takes by default: a longer value got in by compressing very well. */
  private static final int MAX_RECORD_BYTES = 2 << 20;

  private static final VarHandle EIGHT_BYTES =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long LOW_BITS = 0x0101010101010101L;

  private final byte[] value;
  private final Kind.Verdicts verdicts;
  private final Map<Verdict, long[]> counts = new EnumMap<>(Verdict.class);
  private int at;
  private boolean started;

  CandidateVerdicts(byte[] value, Kind.Verdicts verdicts) {
    this.verdicts = verdicts;
    this.value = value;
  }

  @Override
  public boolean hasNext() {
    while (at < value.length
        && (value[at] == '\n' || value[at] == '\r' || value[at] == ' ' || value[at] == '\t')) {
      at++;
    }
    return at < value.length || !started;
  }

  @Override
  public ProducerRecord<byte[], byte[]> next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    started = true;
    int from = at;
    if (value.length > MAX_RECORD_BYTES) {
      at = value.length;
      return reject(Verdict.TOO_LARGE, "a record may have 2 MiB: put its lines in several", from);
    }
    at = endOfLine(from);
    try {
      CanonicalLine line = new CanonicalLine(value, from, at);
      Candidate canonical = line.read();
      Candidate candidate = canonical != null ? canonical : CandidateCodec.decode(value, from, at);
      Verdict verdict = Verifier.check(candidate);
      if (verdict != Verdict.VERIFIED) {
        return reject(verdict, verdict.meaning(), from);
      }
      count(verdict);
      Term term = candidate.asTerm();
      return canonical != null && canonical.denominator().equals(BigInteger.ONE)
          ? verdicts.verified(line.key(), line.value(term.place()))
          : verdicts.verified(TermCodec.key(term), TermCodec.encode(term));
    } catch (BadRecordException e) {
      return reject(e.verdict(), e.detail(), from);
    }
  }

  void addTo(Tally tally) {
    counts.forEach((verdict, count) -> tally.add(verdict.name(), count[0]));
  }

  private void count(Verdict verdict) {
    counts.computeIfAbsent(verdict, first -> new long[1])[0]++;
  }

  private ProducerRecord<byte[], byte[]> reject(Verdict verdict, String detail, int from) {
    count(verdict);
    return verdicts.rejected(Rejection.of(verdict, detail, value, from, at));
  }

  private int endOfLine(int from) {
    int end = from;
    for (; end + 8 <= value.length; end += 8) {
      long others = (long) EIGHT_BYTES.get(value, end) ^ ('\n' * LOW_BITS);
      if (((others - LOW_BITS) & ~others & (LOW_BITS << 7)) != 0) {
        break;
      }
    }
    while (end < value.length && value[end] != '\n') {
      end++;
    }
    return end;
  }
}
