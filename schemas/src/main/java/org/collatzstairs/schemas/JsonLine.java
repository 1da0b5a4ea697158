package org.collatzstairs.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.collatzstairs.core.Candidate;
import org.collatzstairs.core.Code;
import org.collatzstairs.core.Verdict;
import org.collatzstairs.schemas.text.CanonicalJson;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.json.JsonFactory;

/** Reads a candidate from any JSON, with Jackson. It defines which lines are malformed. */
final class JsonLine {
  // Numbers stay text until their length is checked, so Jackson's limits on length can go.
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .disable(JsonFactory.Feature.CANONICALIZE_PROPERTY_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNumberLength(Integer.MAX_VALUE)
                  .maxNameLength(Integer.MAX_VALUE)
                  .build())
          .build();
  private static final Pattern FRACTION =
      Pattern.compile("(-?)(?=[0-9])0*+([0-9]*+)(?:/([1-9][0-9]*+))?");
  private static final Pattern BITS = Pattern.compile("[01]*+");
  private static final Value ABSENT = new Value(JsonToken.VALUE_NULL, "");

  private record Value(JsonToken type, String text) {}

  private JsonLine() {}

  static Candidate read(byte[] bytes, int from, int to) {
    Map<String, Value> fields = fields(bytes, from, to);
    Value n = fields.getOrDefault("n", ABSENT);
    Matcher fraction = FRACTION.matcher(n.text);
    if (!fraction.matches()) {
      throw malformed("n must be a whole number or a fraction, such as \"113\" or \"2/3\"");
    }
    Value bvc = fields.getOrDefault("bvc", ABSENT);
    if (bvc.type != JsonToken.VALUE_STRING || !BITS.matcher(bvc.text).matches()) {
      throw malformed("bvc must be a string of 0s and 1s");
    }
    int j = index(fields.getOrDefault("j", ABSENT));
    if (j < 0) {
      throw malformed("j must be a whole number from 0");
    }
    Value k = fields.getOrDefault("k", ABSENT);
    if (j == 0 ? k.type != JsonToken.VALUE_NULL : index(k) < 2) {
      throw malformed("k must be a whole number from 2, or null where j is 0");
    }
    String denominator = Objects.requireNonNullElse(fraction.group(3), "1");
    if (Math.max(fraction.group(2).length(), denominator.length()) > CanonicalJson.MAX_DIGITS) {
      throw new BadRecordException(Verdict.TOO_LARGE, Verdict.TOO_LARGE.meaning());
    }
    return new Candidate(
        new BigInteger(fraction.group(1) + "0" + fraction.group(2)),
        new BigInteger(denominator),
        j,
        j == 0 ? 0 : index(k),
        Code.parse(bvc.text),
        stated(fields.get("stair")),
        stated(fields.get("steps")));
  }

  private static Map<String, Value> fields(byte[] bytes, int from, int to) {
    String text;
    try {
      text = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes, from, to - from)).toString().trim();
    } catch (CharacterCodingException e) {
      throw malformed("the line is not UTF-8");
    }
    // Far cheaper than the parser's exception, which matters in a record of many tiny lines.
    if (!text.startsWith("{") || !text.endsWith("}")) {
      throw malformed("the line is not a JSON object");
    }
    try (JsonParser parser =
        JSON.createParser(ObjectReadContext.empty(), new String(bytes, from, to - from, UTF_8))) {
      Map<String, Value> fields = new HashMap<>();
      parser.nextToken();
      for (String name = parser.nextName(); name != null; name = parser.nextName()) {
        JsonToken type = parser.nextToken();
        if (CanonicalJson.FIELDS.contains(name)) {
          fields.put(name, new Value(type, parser.getString()));
        }
        parser.skipChildren();
      }
      if (parser.nextToken() != null) {
        throw malformed("something follows the JSON object; put each candidate on its own line");
      }
      return fields;
    } catch (JacksonException e) {
      throw malformed("the line is not valid JSON, or is nested too deeply");
    }
  }

  /** The value, -1 if it is negative or no integer, or the highest int if it is beyond that. */
  private static int index(Value value) {
    if (value.type != JsonToken.VALUE_NUMBER_INT) {
      return -1;
    }
    if (value.text.length() > 9) {
      return value.text.startsWith("-") ? -1 : Integer.MAX_VALUE;
    }
    return Integer.parseInt(value.text);
  }

  /** Anything but a whole number becomes -1, with which no term agrees. */
  private static OptionalLong stated(@Nullable Value value) {
    if (value == null) {
      return OptionalLong.empty();
    }
    try {
      boolean number = value.type.isNumeric() && value.text.length() < 100;
      return OptionalLong.of(number ? new BigDecimal(value.text).longValueExact() : -1);
    } catch (ArithmeticException | NumberFormatException notWhole) {
      return OptionalLong.of(-1);
    }
  }

  private static BadRecordException malformed(String detail) {
    return new BadRecordException(Verdict.MALFORMED, detail);
  }
}
