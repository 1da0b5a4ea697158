package org.collatzstairs.schemas.text;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigInteger;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.LongStream;
import org.collatzstairs.core.Code;

/** A growing array of bytes for ASCII text. One thread owns it. */
public final class AsciiBuffer {
  private static final VarHandle EIGHT_BYTES =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);
  private static final long[] POWERS_OF_TEN =
      LongStream.iterate(1, power -> power * 10).limit(19).toArray();
  private static final long[] BINARY_DIGITS = new long[256];

  static {
    for (int bits = 0; bits < 256; bits++) {
      for (int i = 0; i < 8; i++) {
        BINARY_DIGITS[bits] |= (long) ('0' + ((bits >> i) & 1)) << (8 * i);
      }
    }
  }

  private byte[] bytes;
  private int size;

  public AsciiBuffer(int capacity) {
    bytes = new byte[capacity];
  }

  public AsciiBuffer append(char character) {
    reserve(1);
    bytes[size++] = (byte) character;
    return this;
  }

  public AsciiBuffer append(byte[] text) {
    reserve(text.length);
    System.arraycopy(text, 0, bytes, size, text.length);
    size += text.length;
    return this;
  }

  public AsciiBuffer append(String text) {
    return append(text.getBytes(US_ASCII));
  }

  public AsciiBuffer append(long value) {
    if (value < 0) {
      return append(Long.toString(value));
    }
    // 1233 / 4096 is log10(2), close enough to be off by at most one digit.
    int digits = ((64 - Long.numberOfLeadingZeros(value | 1)) * 1233) >> 12;
    digits += (value | 1) >= POWERS_OF_TEN[digits] ? 1 : 0;
    reserve(digits);
    long rest = value;
    int at = size + digits;
    while (rest >= 10) {
      int pair = (int) (rest % 100);
      rest /= 100;
      bytes[--at] = (byte) ('0' + pair % 10);
      bytes[--at] = (byte) ('0' + pair / 10);
    }
    if (at > size) {
      bytes[size] = (byte) ('0' + rest);
    }
    size += digits;
    return this;
  }

  public AsciiBuffer append(BigInteger value) {
    return value.bitLength() < 64 ? append(value.longValue()) : append(value.toString());
  }

  public AsciiBuffer append(Code code) {
    reserve(code.length() + 8);
    for (int left = code.length(); left > 0; ) {
      int count = Math.min(left, 8);
      left -= count;
      EIGHT_BYTES.set(bytes, size, BINARY_DIGITS[(int) code.bits(left, count) << (8 - count)]);
      size += count;
    }
    return this;
  }

  /** A number that may be a fraction, as {@code 2/3}. */
  public AsciiBuffer appendFraction(BigInteger numerator, BigInteger denominator) {
    append(numerator);
    return denominator.equals(BigInteger.ONE) ? this : append('/').append(denominator);
  }

  public int size() {
    return size;
  }

  /** The bytes so far; the buffer is empty afterwards. */
  public byte[] take() {
    byte[] taken = Arrays.copyOf(bytes, size);
    size = 0;
    return taken;
  }

  private void reserve(int more) {
    if (more > bytes.length - size) {
      bytes = Arrays.copyOf(bytes, Math.max(Math.addExact(size, more), bytes.length * 2));
    }
  }
}
