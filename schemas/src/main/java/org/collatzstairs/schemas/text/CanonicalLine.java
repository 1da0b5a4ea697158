package org.collatzstairs.schemas.text;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigInteger;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.OptionalLong;
import org.collatzstairs.core.Candidate;
import org.collatzstairs.core.Code;
import org.collatzstairs.core.Place;
import org.jspecify.annotations.Nullable;

/**
 * Reads a candidate or term that is laid out exactly as we write it, straight from its bytes. It
 * passes over plain fields after the last, which a later release may add. It declines all else, and
 * must agree with {@code JsonLine} on what it takes.
 */
public final class CanonicalLine {
  private static final VarHandle EIGHT_BYTES =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);
  private static final VarHandle FOUR_BYTES =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);
  private static final long LOW_BITS = 0x0101010101010101L;
  private static final byte[] TRUE = "true".getBytes(US_ASCII);
  private static final byte[] FALSE = "false".getBytes(US_ASCII);

  private final byte[] bytes;
  private final int start;
  private final int end;
  private int at;
  private boolean declined;

  // Where the values lie that a term has in common with its candidate.
  private int nEnd;
  private int jStart;
  private int codeEnd;

  public CanonicalLine(byte[] bytes, int from, int to) {
    this.bytes = bytes;
    this.start = from;
    this.at = from;
    this.end = to;
  }

  /** The candidate, or null if the line is declined. Call it once. */
  public @Nullable Candidate read() {
    if (!take(CanonicalJson.N)) {
      return null;
    }
    BigInteger numerator = take('-') ? number().negate() : number();
    nEnd = at;
    BigInteger denominator = take('/') ? number() : BigInteger.ONE;
    OptionalLong stair = OptionalLong.empty();
    OptionalLong steps = OptionalLong.empty();
    if (!take(CanonicalJson.J_AFTER_N)) {
      stair = OptionalLong.of(after(CanonicalJson.STAIR).index());
      steps = OptionalLong.of(after(CanonicalJson.STEPS).index());
      after(CanonicalJson.J);
    }
    jStart = at;
    int j = index();
    boolean noK = after(CanonicalJson.K).take(CanonicalJson.NULL);
    int k = noK ? 0 : index();
    int codeStart = after(CanonicalJson.BVC).at;
    codeEnd = endOfCode(j);
    at = codeEnd;
    declined |= !take('"');
    while (!declined && take(',')) {
      skipField();
    }
    if (declined
        || !take('}')
        || at != end
        || (j == 0 ? !noK : k < 2)
        || denominator.signum() == 0) {
      return null;
    }
    Code code = code(codeStart, codeEnd);
    return code == null ? null : new Candidate(numerator, denominator, j, k, code, stair, steps);
  }

  /** The key of the term, for a line that was read, is no fraction and is verified. */
  public byte[] key() {
    return Arrays.copyOfRange(bytes, start + CanonicalJson.N.length, nEnd);
  }

  /** The record of that term. A value has one spelling here, so its text is copied. */
  public byte[] value(Place place) {
    byte[] between = CanonicalJson.betweenNAndJ(place);
    int head = nEnd - start;
    int tail = codeEnd + CanonicalJson.END.length - jStart;
    byte[] value = new byte[head + between.length + tail];
    System.arraycopy(bytes, start, value, 0, head);
    System.arraycopy(between, 0, value, head, between.length);
    System.arraycopy(bytes, jStart, value, head + between.length, tail);
    // The line may have had more fields.
    value[value.length - 1] = '}';
    return value;
  }

  /** A true code has j - 2 moves, so its closing quote need not be searched for. */
  private int endOfCode(int j) {
    int moves = Math.max(j - 2, 0);
    return moves < end - at && bytes[at + moves] == '"' ? at + moves : endOfText();
  }

  /** Where the text stops that JSON has between quotes as it is, in ASCII. */
  private int endOfText() {
    int next = at;
    while (next < end && bytes[next] >= ' ' && bytes[next] != '"' && bytes[next] != '\\') {
      next++;
    }
    return next;
  }

  /** Takes a field that we do not know, if its value is no list, object, fraction or escape. */
  private void skipField() {
    int name = at + 1;
    skipText();
    declined =
        declined
            || CanonicalJson.FIELDS.contains(new String(bytes, name, at - 1 - name, US_ASCII))
            || !take(':');
    if (at < end && bytes[at] == '"') {
      skipText();
    } else if (!take(CanonicalJson.NULL) && !take(TRUE) && !take(FALSE)) {
      take('-');
      digits(CanonicalJson.MAX_DIGITS);
    }
  }

  private void skipText() {
    declined |= !take('"');
    at = endOfText();
    declined |= !take('"');
  }

  private CanonicalLine after(byte[] text) {
    declined |= !take(text);
    return this;
  }

  private boolean take(byte[] text) {
    int length = text.length;
    if (end - at < length) {
      return false;
    }
    // Two words that may overlap cover any text of 4 to 16 bytes.
    boolean found =
        length >= 8
            ? word(bytes, at) == word(text, 0)
                && word(bytes, at + length - 8) == word(text, length - 8)
            : half(bytes, at) == half(text, 0)
                && half(bytes, at + length - 4) == half(text, length - 4);
    at += found ? length : 0;
    return found;
  }

  private static long word(byte[] text, int at) {
    return (long) EIGHT_BYTES.get(text, at);
  }

  private static int half(byte[] text, int at) {
    return (int) FOUR_BYTES.get(text, at);
  }

  private boolean take(char character) {
    boolean found = at < end && bytes[at] == character;
    at += found ? 1 : 0;
    return found;
  }

  private BigInteger number() {
    int first = at;
    long value = digits(CanonicalJson.MAX_DIGITS);
    return at - first <= 18 || declined
        ? BigInteger.valueOf(value)
        : new BigInteger(new String(bytes, first, at - first, US_ASCII));
  }

  private int index() {
    return (int) digits(9);
  }

  /** The value is right for up to 18 digits; callers read longer ones again. */
  private long digits(int most) {
    int first = at;
    int next = first;
    long value = 0;
    while (next < end && bytes[next] >= '0' && bytes[next] <= '9') {
      value = 10 * value + (bytes[next++] - '0');
    }
    at = next;
    declined |= next == first || next - first > most || (next - first > 1 && bytes[first] == '0');
    return value;
  }

  private @Nullable Code code(int from, int to) {
    int length = to - from;
    long[] words = new long[(length + 63) >>> 6];
    long stray = 0;
    // The field's name lies before the code, so the last word may reach back into it.
    for (int bit = 0; bit < length; bit += 8) {
      long own = -1L >>> (8 * Math.max(bit + 8 - length, 0));
      long digits = (word(bytes, to - bit - 8) ^ ('0' * LOW_BITS)) & own;
      stray |= digits;
      // The multiplication gathers the low bit of each byte in the top byte.
      words[bit >>> 6] |= ((digits * 0x0102040810204080L) >>> 56) << bit;
    }

    return (stray & ~LOW_BITS) == 0 ? Code.of(words, length) : null;
  }
}
