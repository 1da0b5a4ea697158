package org.collatzstairs.schemas.text;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigInteger;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.collatzstairs.core.Code;
import org.collatzstairs.core.arithmetic.Digits;

/** A growing array of bytes for ASCII text. One thread owns it. */
public final class AsciiBuffer {
  private static final VarHandle EIGHT_BYTES =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);
  private static final long EIGHT_DIGITS = 100_000_000;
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
    if (text.length == 1) {
      bytes[size] = text[0];
    } else if (text.length > 0) {
      System.arraycopy(text, 0, bytes, size, text.length);
    }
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
    reserve(24);
    long high = value / EIGHT_DIGITS;
    long top = high / EIGHT_DIGITS;
    if (top > 0) {
      appendDigits(digits(top), false);
    }
    if (high > 0) {
      appendDigits(digits(high - top * EIGHT_DIGITS), top > 0);
    }
    appendDigits(digits(value - high * EIGHT_DIGITS), high > 0);
    return this;
  }

  public AsciiBuffer append(BigInteger value) {
    return value.bitLength() < 64
        ? append(value.longValue())
        : value.signum() < 0 ? append(value.toString()) : append(Digits.decimal(value));
  }

  public AsciiBuffer append(Code code) {
    reserve(code.length() + 8);
    for (int left = code.length(); left > 0; ) {
      int count = Math.min(left, 56);
      left -= count;
      appendBits(code.bits(left, count), count);
    }
    return this;
  }

  /** The lowest {@code count} bits as 0s and 1s, the highest first. There are at most 64. */
  public AsciiBuffer appendBits(long bits, int count) {
    reserve(count + 8);
    int end = size + count;
    long left = bits << (Long.SIZE - count);
    for (int at = size; at < end; at += 8, left <<= 8) {
      EIGHT_BYTES.set(bytes, at, BINARY_DIGITS[(int) (left >>> 56)]);
    }
    size = end;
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

  private void appendDigits(long digits, boolean withLeadingZeros) {
    int skipped = withLeadingZeros ? 0 : Long.numberOfLeadingZeros(digits | 1) / 8;
    EIGHT_BYTES.set(bytes, size, (digits | 0x3030303030303030L) << (8 * skipped));
    size += 8 - skipped;
  }

  /** The eight digits of a value, one in each byte: halves, then quarters, all divided at once. */
  private static long digits(long value) {
    long fours = ((value / 10_000) << 32) | (value % 10_000);
    long hundreds = ((fours * 10_486) >>> 20) & 0x0000007F0000007FL;
    long twos = (hundreds << 16) | (fours - 100 * hundreds);
    long tens = ((twos * 103) >>> 10) & 0x000F000F000F000FL;
    return (tens << 8) | (twos - 10 * tens);
  }

  private void reserve(int more) {
    if (more > bytes.length - size) {
      bytes = Arrays.copyOf(bytes, Math.max(Math.addExact(size, more), bytes.length * 2));
    }
  }
}
