package org.collatzstairs.schemas;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.collatzstairs.core.Candidate;
import org.collatzstairs.core.Term;
import org.collatzstairs.core.Verdict;
import org.collatzstairs.core.locate.Locator;
import org.collatzstairs.core.verify.Verifier;
import org.collatzstairs.schemas.text.CanonicalLine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class CandidateCodecTest {
  private static final String LATER_FIELDS =
      ",\"peak\":\"340\",\"odd\":2,\"x\":-10,\"glide\":null,\"new\":true,\"old\":false";

  static Verdict verdict(byte[] line) {
    try {
      return Verifier.check(CandidateCodec.decode(line, 0, line.length));
    } catch (BadRecordException e) {
      return e.verdict();
    }
  }

  @Test
  void eachReferenceLineGetsItsVerdict() throws IOException {
    List<String> rows = Files.readAllLines(Path.of("src/test/resources/verdicts.jsonl"));
    assertThat(rows).hasSize(28);
    for (String row : rows) {
      JsonNode json = JsonMapper.shared().readTree(row);
      assertThat(verdict(json.get("input").stringValue().getBytes(UTF_8)))
          .as(row)
          .hasToString(json.get("verdict").stringValue());
    }
  }

  static Stream<Arguments> oddLines() {
    String rest = ",\"j\":4,\"k\":4,\"bvc\":\"01\"}";
    String million = "9".repeat(1_000_000);
    return Stream.of(
        Arguments.of("{\"n\":\"0113\"" + rest + "\r", Verdict.VERIFIED),
        Arguments.of("{\"n\":\"226/2\"" + rest, Verdict.VERIFIED),
        Arguments.of("{\"n\":\"" + "0".repeat(9000) + "113\"" + rest, Verdict.VERIFIED),
        Arguments.of("{\"x\":{\"n\":[7]},\"n\":113,\"stair\":10.0" + rest, Verdict.VERIFIED),
        Arguments.of("{\"n\":113,\"stair\":\"10\"" + rest, Verdict.WRONG_STAIR),
        Arguments.of("{\"n\":113,\"stair\":1e999999999" + rest, Verdict.WRONG_STAIR),
        Arguments.of("{\"n\":\"18446744073709551729\"" + rest, Verdict.WRONG_ROOT),
        Arguments.of("{\"n\":\"" + million + "\"" + rest, Verdict.TOO_LARGE),
        Arguments.of("{\"n\":" + million + rest, Verdict.TOO_LARGE),
        Arguments.of("{\"n\":5,\"j\":" + million + ",\"k\":2,\"bvc\":\"\"}", Verdict.TOO_LARGE),
        Arguments.of("{\"n\":\"113\",\"j\":4294967300,\"k\":4,\"bvc\":\"01\"}", Verdict.TOO_LARGE),
        Arguments.of("{\"n\":\"1/0\"" + rest, Verdict.MALFORMED),
        Arguments.of("{\"n\":\"113\"" + rest + "{}", Verdict.MALFORMED),
        Arguments.of("{\"n\":\"64\",\"j\":0,\"k\":0,\"bvc\":\"\"}", Verdict.MALFORMED),
        Arguments.of("{\"n\":\"5\",\"j\":1,\"k\":2,\"bvc\":\"}", Verdict.MALFORMED),
        Arguments.of("{\"n\":" + "[".repeat(10_000) + "]".repeat(10_000) + rest, Verdict.MALFORMED),
        Arguments.of("", Verdict.MALFORMED));
  }

  @ParameterizedTest(name = "{index}: {1}")
  @MethodSource("oddLines")
  void oddLinesGetTheFirstVerdictThatApplies(String line, Verdict expected) {
    assertThat(verdict(line.getBytes(UTF_8))).isEqualTo(expected);
  }

  @Test
  void termsAndCandidatesRoundTripAndEqualDataBinding() {
    Random random = new Random(1);
    for (int i = 0; i < 5000; i++) {
      BigInteger edge =
          i % 2 == 0
              ? BigInteger.TWO.pow(random.nextInt(131))
              : BigInteger.TEN.pow(random.nextInt(22));
      Term term =
          Locator.term(edge.add(BigInteger.valueOf(random.nextInt(9) - 4)).max(BigInteger.ONE));
      Map<String, Object> fields = new LinkedHashMap<>();
      fields.put("n", term.n().toString());
      fields.put("stair", term.stair());
      fields.put("steps", term.place().steps());
      fields.put("j", term.place().j());
      fields.put("k", term.place().j() == 0 ? null : term.place().k());
      fields.put("bvc", term.bvc().toString());
      byte[] value = TermCodec.encode(term);
      assertThat(value).isEqualTo(JsonMapper.shared().writeValueAsBytes(fields));
      assertThat(TermCodec.decode(value)).isEqualTo(term);
      CandidateFuzzer.fuzzerTestOneInput(CandidateCodec.encode(term.asCandidate()));
      Candidate fraction = new Candidate(term.n().negate(), edge, 7, 2, term.bvc());
      byte[] line = CandidateCodec.encode(fraction);
      assertThat(new CanonicalLine(line, 0, line.length).read()).isEqualTo(fraction);
    }
  }

  @Test
  void theFastReaderAgreesWithJacksonOnDamagedLines() {
    Random random = new Random(2);
    byte[] alphabet = "0123456789\"/-,:{}n \u00ff".getBytes(ISO_8859_1);
    int taken = 0;
    for (int i = 0; i < 60_000; i++) {
      Term term = Locator.term(new BigInteger(1 + random.nextInt(70), random).add(BigInteger.ONE));
      byte[] line = i % 2 == 0 ? TermCodec.encode(term) : CandidateCodec.encode(term.asCandidate());
      line[random.nextInt(Math.min(line.length, 90))] = alphabet[random.nextInt(alphabet.length)];
      taken += CandidateFuzzer.bothReadersAgree(line) ? 1 : 0;
    }
    assertThat(taken).isBetween(1000, 59_000);
  }

  @Test
  void theFastReaderPassesOverFieldsThatALaterReleaseAdds() {
    for (int n : new int[] {1, 5, 16, 27, 113}) {
      Term term = Locator.term(BigInteger.valueOf(n));
      byte[] line = withFields(TermCodec.encode(term), LATER_FIELDS);
      assertThat(CandidateFuzzer.bothReadersAgree(line)).isTrue();
      assertThat(TermCodec.decode(line)).isEqualTo(term);
    }
  }

  @Test
  void laterFieldsThatAreNotPlainAreLeftToJackson() {
    byte[] term = TermCodec.encode(Locator.term(BigInteger.valueOf(113)));
    Map.of(
            ",\"children\":[\"226\"],\"of\":{\"n\":1},\"x\":1.5", Verdict.VERIFIED,
            ",\"steps\":13", Verdict.WRONG_STAIR,
            ",\"st\\u0065ps\":13", Verdict.WRONG_STAIR,
            ",\"x\":01", Verdict.MALFORMED,
            ",\"x\":1,", Verdict.MALFORMED,
            ",\"x\":1}", Verdict.MALFORMED)
        .forEach(
            (fields, expected) ->
                assertThat(verdict(withFields(term, fields))).as(fields).isEqualTo(expected));
  }

  @Test
  void theFastReaderAgreesWithJacksonOnDamagedLaterFields() {
    byte[] whole =
        withFields(TermCodec.encode(Locator.term(BigInteger.valueOf(113))), LATER_FIELDS);
    int taken = 0;
    for (int at = whole.length - LATER_FIELDS.length() - 5; at < whole.length; at++) {
      for (int value = 0; value < 256; value++) {
        byte[] line = whole.clone();
        line[at] = (byte) value;
        taken += CandidateFuzzer.bothReadersAgree(line) ? 1 : 0;
      }
      assertThat(CandidateFuzzer.bothReadersAgree(Arrays.copyOf(whole, at))).isFalse();
    }
    assertThat(taken).isGreaterThan(1000);
  }

  private static byte[] withFields(byte[] line, String fields) {
    return (new String(line, 0, line.length - 1, UTF_8) + fields + "}").getBytes(UTF_8);
  }

  @Test
  void aForgedTermIsNotDecoded() {
    byte[] forged =
        "{\"n\":\"7\",\"stair\":4,\"steps\":6,\"j\":2,\"k\":2,\"bvc\":\"\"}".getBytes(UTF_8);
    assertThatThrownBy(() -> TermCodec.decode(forged)).hasMessageStartingWith("WRONG_ROOT");
  }

  @Test
  void aRejectionKeepsTheStartOfAnyBytes() {
    byte[] line = new byte[5000];
    new Random(3).nextBytes(line);
    Rejection rejection = Rejection.of(Verdict.MALFORMED, "why", line, 0, line.length);
    assertThat(rejection.input()).hasSizeLessThanOrEqualTo(1003).endsWith("...");
    assertThat(Rejection.decode(rejection.encode())).isEqualTo(rejection);
  }
}
