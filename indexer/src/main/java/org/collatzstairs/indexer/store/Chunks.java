package org.collatzstairs.indexer.store;

import java.math.BigInteger;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The stored chunks, as they were when this was opened. One thread owns it. */
final class Chunks implements AutoCloseable {
  private final Database.Scan scan;

  Chunks(Database database) {
    scan = database.scan();
  }

  /** The chunk in which n is, or would be. */
  Chunk at(long cell, BigInteger n) {
    return ofCell(cell, scan.seek(Keys.chunk(cell, Optional.of(n))));
  }

  /** The chunk after the one that was read last, which had a bound. */
  Chunk next(long cell) {
    return ofCell(cell, scan.next());
  }

  /**
   * Writes the chunks that gain some of the sorted numbers, and returns those numbers, each once.
   * Call it once for a cell, since it does not see what it wrote.
   *
   * <p>The numbers of a subtree lie close together, as do those of a range, so a batch gives most
   * chunks that it touches many numbers.
   */
  CellNumbers add(CellNumbers sorted, Database.Write write) {
    CellNumbers fresh = new CellNumbers(sorted.cell(), sorted.words());
    for (int from = 0; from < sorted.size(); ) {
      Chunk stored = at(sorted.cell(), sorted.number(from));
      int to =
          stored.bound().map(n -> sorted.countBelow(n.add(BigInteger.ONE))).orElse(sorted.size());
      CellNumbers union = stored.numbers().union(sorted, from, to, fresh);
      if (union.size() > stored.numbers().size()) {
        new Chunk(stored.bound(), union).encode(write::put);
      }
      from = to;
    }
    return fresh;
  }

  @Override
  public void close() {
    scan.close();
  }

  private Chunk ofCell(long cell, byte @Nullable [] key) {
    return key != null && key[0] == Keys.CHUNK && Keys.cell(key) == cell
        ? Chunk.decode(key, scan.value())
        : Chunk.emptyLast(cell);
  }
}
