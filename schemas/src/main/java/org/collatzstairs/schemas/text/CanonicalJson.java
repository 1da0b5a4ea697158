package org.collatzstairs.schemas.text;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Set;
import java.util.stream.IntStream;
import org.collatzstairs.core.Code;
import org.collatzstairs.core.Place;

/** The text between the values of a line as we write it. */
public final class CanonicalJson {
  public static final byte[] N = ascii("{\"n\":\"");
  static final byte[] STAIR = ascii("\",\"stair\":");
  static final byte[] STEPS = ascii(",\"steps\":");
  public static final byte[] J_AFTER_N = ascii("\",\"j\":");
  static final byte[] J = ascii(",\"j\":");
  static final byte[] K = ascii(",\"k\":");
  static final byte[] NULL = ascii("null");
  static final byte[] BVC = ascii(",\"bvc\":\"");
  static final byte[] END = ascii("\"}");

  /** The names that are read. Of two fields with one name, the last counts. */
  public static final Set<String> FIELDS = Set.of("n", "j", "k", "bvc", "stair", "steps");

  /** More decimal digits than these are more than 8,192 bits. */
  public static final int MAX_DIGITS = 2467;

  /** By steps, for all but huge numbers. */
  private static final byte[][] BETWEEN_N_AND_J =
      IntStream.range(0, 1024).mapToObj(steps -> write(new Place(steps, 0))).toArray(byte[][]::new);

  private CanonicalJson() {}

  /** A term's text from the value of n to that of j. The caller must not change it. */
  public static byte[] betweenNAndJ(Place place) {
    int steps = place.steps();
    return steps >= 0 && steps < BETWEEN_N_AND_J.length ? BETWEEN_N_AND_J[steps] : write(place);
  }

  /** Writes from the value of j to the end of the line. */
  public static void finish(AsciiBuffer out, int j, int k, Code bvc) {
    out.append(j).append(K);
    (k == 0 ? out.append(NULL) : out.append(k)).append(BVC).append(bvc).append(END);
  }

  private static byte[] write(Place place) {
    return new AsciiBuffer(64)
        .append(STAIR)
        .append(place.stair())
        .append(STEPS)
        .append(place.steps())
        .append(J)
        .take();
  }

  private static byte[] ascii(String text) {
    return text.getBytes(US_ASCII);
  }
}
