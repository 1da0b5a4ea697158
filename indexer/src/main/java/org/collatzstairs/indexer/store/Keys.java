package org.collatzstairs.indexer.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Optional;

/**
 * The keys of formats 1 and 2. All numbers are big-endian.
 *
 * <pre>
 * T stair:4 k:2 length:2 n   the {@link Chunk} whose bound is n; the rest of a term follows from its number
 * T stair:4 k:2 ffff         the last chunk of the cell
 * c stair:4 k:2              the cell's count, smallest and largest n; k is 0 for powers of two
 * j id                       a job, as on its topic
 * p id                       the first number of a range job that is not yet indexed, in decimal
 * r stair:4                  a record holder, in decimal
 * f partition:4 offset:8     a forged record, as a rejection; of a block, ~partition, and then the topic
 * v id                       a job that is cut into blocks, as on its topic
 * b FROM-TO                  a verified block, as on its topic
 * u                          the sum of the blocks from 1 up to the first gap, as one block
 * uunresolved                the least number whose orbit passes the limits
 * s                          the checkpoint, as JSON
 * </pre>
 *
 * The keys v, b and u start with the namespace of their kind, which for surveys is empty.
 *
 * <p>So the terms of a cell lie together in ascending n. What changes with every write sorts after
 * the terms, so that while the stairs rise a new file overlaps few old ones, and compaction leaves
 * those alone.
 */
final class Keys {
  static final char CHUNK = 'T';
  static final char CELL = 'c';
  static final char JOB = 'j';
  static final char FIRST_GAP = 'p';
  static final char BLOCK_JOB = 'v';
  static final char BLOCK = 'b';
  static final char SUM = 'u';
  static final char RECORD = 'r';
  static final char FORGED = 'f';
  static final char CHECKPOINT = 's';

  private static final int NUMBER_AT = 9;

  private Keys() {}

  /** One long for a cell, in the order of the keys. */
  static long cell(int stair, int k) {
    return (long) stair << 16 | k;
  }

  static long cell(byte[] chunkOrCellKey) {
    long cell = 0;
    for (int i = 1; i <= 6; i++) {
      cell = cell << 8 | (chunkOrCellKey[i] & 0xff);
    }
    return cell;
  }

  static int stairOf(long cell) {
    return (int) (cell >>> 16);
  }

  static int kOf(long cell) {
    return (int) (cell & 0xffff);
  }

  static int jOf(long cell) {
    return kOf(cell) == 0 ? 0 : stairOf(cell) + 2 - 2 * kOf(cell);
  }

  static byte[] chunk(long cell, Optional<BigInteger> bound) {
    if (bound.isEmpty()) {
      return start(CHUNK, cell, NUMBER_AT).putShort((short) -1).array();
    }
    byte[] number = bound.get().toByteArray();
    return start(CHUNK, cell, NUMBER_AT + number.length)
        .putShort((short) number.length)
        .put(number)
        .array();
  }

  static String name(byte[] namedKey) {
    return new String(namedKey, 1, namedKey.length - 1, UTF_8);
  }

  static Optional<BigInteger> bound(byte[] chunkKey) {
    return chunkKey.length == NUMBER_AT
        ? Optional.empty()
        : Optional.of(new BigInteger(chunkKey, NUMBER_AT, chunkKey.length - NUMBER_AT));
  }

  static byte[] count(long cell) {
    return start(CELL, cell, 7).array();
  }

  static byte[] named(char kind, String name) {
    return named("", kind, name);
  }

  static byte[] named(String namespace, char kind, String name) {
    return (namespace + kind + name).getBytes(UTF_8);
  }

  static byte[] record(int stair) {
    return ByteBuffer.allocate(5).put((byte) RECORD).putInt(stair).array();
  }

  static byte[] forged(int partition, long offset, String topic) {
    return ByteBuffer.allocate(13 + topic.length())
        .put((byte) FORGED)
        .putInt(partition)
        .putLong(offset)
        .put(topic.getBytes(UTF_8))
        .array();
  }

  private static ByteBuffer start(char kind, long cell, int length) {
    return ByteBuffer.allocate(length)
        .put((byte) kind)
        .putInt(stairOf(cell))
        .putShort((short) cell);
  }
}
