package org.collatzstairs.indexer.store;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import org.collatzstairs.core.Candidate;
import org.collatzstairs.core.Place;

/**
 * Tells which numbers an index held when this was opened. It keeps the latest chunk of each cell,
 * so ascending numbers seldom reach RocksDB. One thread owns it, for a short while.
 */
public final class Membership implements AutoCloseable {
  private static final int CHUNKS_KEPT = 4096;

  private final Chunks chunks;
  private final Map<Long, Chunk> latest = new HashMap<>();

  Membership(Chunks chunks) {
    this.chunks = chunks;
  }

  public boolean contains(BigInteger n, Place place) {
    if (n.bitLength() > Candidate.MAX_BITS || place.k() > Candidate.MAX_BITS / 2) {
      return false;
    }
    long cell = CellNumbers.cellOf(place);
    Chunk kept = latest.get(cell);
    if (kept != null && kept.numbers().contains(n)) {
      return true;
    }
    if (latest.size() == CHUNKS_KEPT) {
      latest.clear();
    }
    Chunk chunk = chunks.at(cell, n);
    latest.put(cell, chunk);
    return chunk.numbers().contains(n);
  }

  @Override
  public void close() {
    chunks.close();
  }
}
