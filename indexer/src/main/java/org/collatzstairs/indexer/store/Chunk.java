package org.collatzstairs.indexer.store;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiConsumer;

/**
 * Neighbouring numbers of one cell, stored under one key. A chunk holds all of the cell's numbers
 * up to its bound that lie above the bound before it. Bounds are added and never moved, so no key
 * is ever deleted.
 *
 * <p>The value is the count of the numbers below 2^63, and then each number's distance from the one
 * before it, or from 0. The count and the distances to those numbers are unsigned LEB128. The
 * distance to a larger number is big-endian, behind its length in 2 bytes. An empty value stands
 * for the bound alone, which is how format 1 stored every term.
 *
 * @param bound none for the last chunk of a cell
 * @param numbers ascending
 */
record Chunk(Optional<BigInteger> bound, CellNumbers numbers) {
  /**
   * A value is split above this size, not counting room for two of its numbers. A term that comes
   * alone has its whole chunk written again, so this bounds the memory of a write.
   */
  private static final int MOST_BYTES = 256;

  static Chunk emptyLast(long cell) {
    return new Chunk(Optional.empty(), new CellNumbers(cell));
  }

  static Chunk decode(byte[] key, byte[] value) {
    Optional<BigInteger> bound = Keys.bound(key);
    if (value.length == 0) {
      CellNumbers alone = new CellNumbers(Keys.cell(key), 1);
      bound.ifPresent(alone::add);
      return new Chunk(bound, alone);
    }
    ByteBuffer in = ByteBuffer.wrap(value);
    int words = Math.toIntExact(getVarying(in));
    CellNumbers numbers = new CellNumbers(Keys.cell(key), words);
    long word = 0;
    for (int i = 0; i < words; i++) {
      word += getVarying(in);
      numbers.add(word);
    }
    for (BigInteger n = BigInteger.valueOf(word); in.hasRemaining(); ) {
      byte[] distance = new byte[in.getShort()];
      in.get(distance);
      n = n.add(new BigInteger(distance));
      numbers.add(n);
    }
    return new Chunk(bound, numbers);
  }

  boolean reaches(BigInteger n) {
    return bound.isEmpty() || n.compareTo(bound.get()) <= 0;
  }

  /** Whether no other chunk can hold n. The bound before this chunk is not known here. */
  boolean spans(BigInteger n) {
    return numbers.size() > 0 && n.compareTo(numbers.number(0)) >= 0 && reaches(n);
  }

  /** Gives the keys and values that replace this chunk: its own, and others if it is too large. */
  void encode(BiConsumer<byte[], byte[]> entries) {
    encode(0, numbers.size(), entries);
  }

  private void encode(int from, int to, BiConsumer<byte[], byte[]> entries) {
    BigInteger last = numbers.number(to - 1);
    int lastBytes = last.bitLength() / 8 + 3;
    byte[] value = value(from, to, lastBytes);
    int parts = 1 + (value.length - 1) / (MOST_BYTES + 2 * lastBytes);
    if (parts == 1) {
      entries.accept(
          Keys.chunk(numbers.cell(), to == numbers.size() ? bound : Optional.of(last)), value);
      return;
    }
    // Equal parts, so that a full chunk which gains one number leaves room in both halves.
    long size = (long) to - from;
    for (int part = 0; part < parts; part++) {
      encode(from + (int) (size * part / parts), from + (int) (size * (part + 1) / parts), entries);
    }
  }

  private byte[] value(int from, int to, int lastBytes) {
    int firstLarge = Math.max(from, Math.min(to, numbers.words()));
    ByteBuffer out =
        ByteBuffer.allocate(
            5 + Math.min(lastBytes, 9) * (firstLarge - from) + lastBytes * (to - firstLarge));
    putVarying(out, firstLarge - from);
    long word = 0;
    for (int i = from; i < firstLarge; i++) {
      putVarying(out, numbers.word(i) - word);
      word = numbers.word(i);
    }
    BigInteger n = BigInteger.valueOf(word);
    for (int i = firstLarge; i < to; i++) {
      byte[] distance = numbers.number(i).subtract(n).toByteArray();
      out.putShort((short) distance.length).put(distance);
      n = numbers.number(i);
    }
    return Arrays.copyOf(out.array(), out.position());
  }

  private static void putVarying(ByteBuffer out, long value) {
    long rest = value;
    for (; rest >= 0x80; rest >>>= 7) {
      out.put((byte) (rest | 0x80));
    }
    out.put((byte) rest);
  }

  private static long getVarying(ByteBuffer in) {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = in.get();
      value |= (next & 0x7fL) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }
}
