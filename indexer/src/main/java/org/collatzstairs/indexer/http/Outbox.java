package org.collatzstairs.indexer.http;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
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

  /**
   * Only the indexer's thread calls this. It encodes outside the lock, which an event loop takes.
   */
  void offer(List<BigInteger> numbers, int maxBytes) {
    if (clockNanos.getAsLong() >= refillAtNanos) {
      refillAtNanos = clockNanos.getAsLong() + SECOND_NANOS;
      allowance = termsPerSecond;
    }
    int taken = 0;
    for (long room = room(maxBytes);
        taken < numbers.size() && allowance > 0 && room > 0;
        room = room(maxBytes)) {
      AsciiBuffer events = new AsciiBuffer(1024);
      int first = taken;
      for (; taken < numbers.size() && allowance > 0 && events.size() < room; allowance--) {
        events
            .append(DATA)
            .append(TermCodec.encode(Locator.term(numbers.get(taken++))))
            .append("\n\n");
      }
      add(new Chunk(events.take(), taken - first));
    }
    drop(numbers.size() - taken);
  }

  /** The next bytes to send. A comment now and then shows up a client that has vanished. */
  synchronized Optional<byte[]> take() {
    if (chunks.isEmpty()) {
      admitDrops();
    }
    if (!chunks.isEmpty()) {
      bytes -= chunks.element().events.length;
      return Optional.of(chunks.remove().events);
    }
    if (clockNanos.getAsLong() < heartbeatAtNanos) {
      return Optional.empty();
    }
    heartbeatAtNanos = clockNanos.getAsLong() + HEARTBEAT_NANOS;
    return Optional.of(": listening\n\n".getBytes(US_ASCII));
  }

  /** The bytes that the next chunk may have. The share shrinks as clients come. */
  private synchronized long room(int maxBytes) {
    while (bytes > maxBytes + 2L * CHUNK_BYTES) {
      bytes -= chunks.getLast().events.length;
      dropped += chunks.removeLast().terms;
    }
    return Math.min(maxBytes - bytes, CHUNK_BYTES);
  }

  private synchronized void add(Chunk chunk) {
    admitDrops();
    bytes += chunk.events.length;
    chunks.add(chunk);
  }

  private synchronized void drop(long terms) {
    dropped += terms;
  }

  private void admitDrops() {
    long admitted = dropped;
    if (admitted > 0) {
      dropped = 0;
      add(
          new Chunk(
              ("event: dropped\ndata: {\"dropped\":" + admitted + "}\n\n").getBytes(US_ASCII),
              admitted));
    }
  }
}
