package org.collatzstairs.indexer.http;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.collatzstairs.core.Term;
import org.collatzstairs.core.locate.Locator;
import org.collatzstairs.schemas.TermCodec;
import org.collatzstairs.schemas.text.AsciiBuffer;

/**
 * The events that wait for one client of the stream. The indexer's thread offers and never waits
 * for the network; what does not fit is counted, and the client is told in its place.
 */
final class Outbox {
  private static final int CHUNK_BYTES = 64 << 10;
  private static final long SECOND_NANOS = 1_000_000_000;
  private static final long HEARTBEAT_NANOS = 5 * SECOND_NANOS;
  private static final byte[] DATA = "data: ".getBytes(US_ASCII);

  private static final class Chunk {
    final byte[] events;
    final long terms;

    /** {@code terms} are those that it holds, and those that it says were dropped. */
    Chunk(byte[] events, long terms) {
      this.events = events;
      this.terms = terms;
    }
  }

  private final int termsPerSecond;
  private final LongSupplier clockNanos;
  private final Deque<Chunk> chunks = new ArrayDeque<>();
  private long bytes;
  private long dropped;
  private long allowance;
  private long refillAtNanos;
  private long heartbeatAtNanos;

  Outbox(int termsPerSecond, LongSupplier clockNanos) {
    this.termsPerSecond = termsPerSecond;
    this.clockNanos = clockNanos;
    this.refillAtNanos = clockNanos.getAsLong();
    this.heartbeatAtNanos = refillAtNanos;
  }

  synchronized void offer(List<BigInteger> numbers, int maxBytes) {
    // The share shrinks as clients come.
    while (bytes > maxBytes + 2L * CHUNK_BYTES) {
      bytes -= chunks.getLast().events.length;
      dropped += chunks.removeLast().terms;
    }
    if (clockNanos.getAsLong() >= refillAtNanos) {
      refillAtNanos = clockNanos.getAsLong() + SECOND_NANOS;
      allowance = termsPerSecond;
    }
    AsciiBuffer events = new AsciiBuffer(1024);
    long held = 0;
    int taken = 0;
    while (taken < numbers.size() && allowance > 0 && bytes + events.size() < maxBytes) {
      Term term = Locator.term(numbers.get(taken++));
      allowance--;
      held += 1 + admitDrops(events);
      events.append(DATA).append(TermCodec.encode(term)).append('\n').append('\n');
      if (events.size() >= CHUNK_BYTES) {
        add(events, held);
        held = 0;
      }
    }
    add(events, held);
    dropped += numbers.size() - taken;
  }

  /** The next bytes to send. A comment now and then shows up a client that has vanished. */
  synchronized Optional<byte[]> take() {
    AsciiBuffer events = new AsciiBuffer(64);
    if (!chunks.isEmpty()) {
      bytes -= chunks.element().events.length;
      return Optional.of(chunks.remove().events);
    }
    if (admitDrops(events) == 0 && clockNanos.getAsLong() >= heartbeatAtNanos) {
      heartbeatAtNanos = clockNanos.getAsLong() + HEARTBEAT_NANOS;
      events.append(": listening\n\n");
    }
    return events.size() == 0 ? Optional.empty() : Optional.of(events.take());
  }

  private long admitDrops(AsciiBuffer events) {
    long admitted = dropped;
    if (admitted > 0) {
      events.append("event: dropped\ndata: {\"dropped\":").append(admitted).append("}\n\n");
      dropped = 0;
    }
    return admitted;
  }

  private void add(AsciiBuffer events, long terms) {
    if (events.size() > 0) {
      bytes += events.size();
      chunks.add(new Chunk(events.take(), terms));
    }
  }
}
