package org.collatzstairs.core;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A binary verification code: the moves from twice a root down to a number, first move leftmost. 0
 * doubles and 1 takes (x - 1) / 3.
 *
 * <p>Bits are numbered from the right, so bit i is the parity of the number after i Collatz steps.
 */
public final class Code {
  /** The code with no moves. */
  public static final Code EMPTY = new Code(new long[0], 0);

  private final long[] words;
  private final int length;

  private Code(long[] words, int length) {
    this.words = words;
    this.length = length;
  }

  /** The lowest {@code length} bits of {@code words}, which are in little-endian order. */
  public static Code of(long[] words, int length) {
    if (length < 0) {
      throw new IllegalArgumentException("a code cannot have " + length + " bits");
    }
    long[] copy = Arrays.copyOf(words, (length + 63) >>> 6);
    if (length % 64 != 0) {
      copy[copy.length - 1] &= (1L << length) - 1;
    }
    return new Code(copy, length);
  }

  /** Reads a string of 0s and 1s, or throws {@link IllegalArgumentException}. */
  public static Code parse(String text) {
    int length = text.length();
    long[] words = new long[(length + 63) >>> 6];
    for (int i = 0; i < length; i++) {
      int bit = text.charAt(length - 1 - i) - '0';
      if (bit >>> 1 != 0) {
        throw new IllegalArgumentException("a code has only the digits 0 and 1");
      }
      words[i >>> 6] |= (long) bit << i;
    }
    return new Code(words, length);
  }

  /** The number of moves. */
  public int length() {
    return length;
  }

  /** The bit at {@code index} from the right: 0 or 1. */
  public int bit(int index) {
    return (int) bits(Objects.checkIndex(index, length), 1);
  }

  /** Up to 63 bits, starting at bit {@code from}, which must lie within the code. */
  public long bits(int from, int count) {
    int word = from >>> 6;
    long bits = words[word] >>> from;
    if ((from & 63) + count > 64 && word + 1 < words.length) {
      bits |= words[word + 1] << -from;
    }
    return bits & ((1L << count) - 1);
  }

  /** This code followed by the lowest {@code count} (at most 63) bits of {@code moves}. */
  public Code append(long moves, int count) {
    long[] longer = new long[(length + count + 63) >>> 6];
    long carry = moves & ((1L << count) - 1);
    for (int i = 0; i < longer.length; i++) {
      long word = i < words.length ? words[i] : 0;
      longer[i] = (word << count) | carry;
      carry = word >>> 1 >>> (63 - count);
    }
    return new Code(longer, length + count);
  }

  /** This code followed by {@code count} doublings. */
  public Code appendZeros(int count) {
    long[] longer = new long[words.length + (count >>> 6)];
    System.arraycopy(words, 0, longer, count >>> 6, words.length);
    return new Code(longer, length + (count & ~63)).append(0, count & 63);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Code code && length == code.length && Arrays.equals(words, code.words);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(words) + length;
  }

  /** The 0s and 1s, first move leftmost. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(length);
    for (int i = length - 1; i >= 0; i--) {
      text.append(bit(i));
    }
    return text.toString();
  }
}
