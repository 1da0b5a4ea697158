package org.collatzstairs.core.verify;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TEN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.collatzstairs.core.survey.Level;
import org.collatzstairs.core.survey.PlainSurvey;
import org.collatzstairs.core.survey.PlainSurvey.Range;
import org.collatzstairs.core.survey.Survey;
import org.collatzstairs.core.survey.Surveyor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SurveyVerifierTest {
  private static final Survey TRUE = PlainSurvey.of(Range.of(1, 300));

  private final SurveyVerifier verifier = new SurveyVerifier(1 << 20);

  @Test
  void theRecountEqualsPlainIterationAtAnyMagnitude() {
    for (Range range : PlainSurvey.shortRanges(16)) {
      assertThat(verifier.fault(PlainSurvey.of(range))).as("%s", range).isEmpty();
    }
  }

  @Test
  void theRecountStaysTrueWhileItsTableGrows() {
    SurveyVerifier growing = new SurveyVerifier(1 << 17);
    Random random = new Random(17);
    for (int bits = 14; bits <= 54; bits += 4) {
      Range range = new Range(new BigInteger(bits, random).add(ONE), 40_000 + random.nextInt(999));
      assertThat(growing.fault(PlainSurvey.of(range))).as("%s", range).isEmpty();
    }
  }

  /** Each range has two whole tiles and parts of two more. */
  @ParameterizedTest
  @ValueSource(longs = {0, 128 << 20})
  void mergedOrbitsEqualPlainIteration(long memoryBytes) {
    SurveyVerifier merging = new SurveyVerifier(memoryBytes);
    Random random = new Random(memoryBytes);
    List<BigInteger> middles = new ArrayList<>();
    for (int bits : new int[] {25, 26, 27, 40, 52, 53, 55, 63, 64, 130}) {
      middles.add(ONE.shiftLeft(bits));
      middles.add(new BigInteger(bits, random).setBit(bits).shiftRight(12).shiftLeft(12));
    }
    for (BigInteger middle : middles) {
      Range range =
          Range.round(middle, Leaders.TILE + random.nextInt(99), Leaders.TILE + random.nextInt(99));
      assertThat(merging.fault(PlainSurvey.of(range))).as("%s", range).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 27", "1e15, 22", "1e17, 21", "1e90, 21", "1e1200, 16"})
  void longSurveysAgreeWithTheRecount(BigDecimal start, int sizeBits) {
    BigInteger from = start.toBigIntegerExact();
    Survey survey =
        new Surveyor(16 << 20).survey(from, from.add(BigInteger.valueOf(3L << sizeBits >> 2)));
    assertThat(verifier.fault(survey)).isEmpty();
  }

  @Test
  void theSurveyorsLargeTablesAgreeWithTheRecount() {
    Surveyor surveyor = new Surveyor(16 << 20);
    surveyor.survey(ONE, ONE.shiftLeft(26));
    BigInteger from = TEN.pow(10);
    assertThat(verifier.fault(surveyor.survey(from, from.add(ONE.shiftLeft(22))))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"1, 300", "1e10, 9000", "1e30, 9000"})
  void aClaimThatIsOffByOneAnywhereIsRejectedWithItsLevel(BigDecimal from, int size) {
    Survey truth = PlainSurvey.of(new Range(from.toBigIntegerExact(), size));
    for (int i = 0; i < truth.levels().size(); i++) {
      int at = i;
      Level level = truth.levels().get(i);
      int steps = level.steps();
      List<Consumer<List<Level>>> changes =
          List.of(
              levels -> levels.set(at, new Level(steps, level.count() + 1, level.smallest())),
              levels -> levels.set(at, new Level(steps, level.count(), level.smallest().add(ONE))),
              levels ->
                  levels.set(at, new Level(steps, level.count(), level.smallest().subtract(ONE))),
              levels -> levels.remove(at));
      for (Consumer<List<Level>> change : changes) {
        assertThat(faultAfter(truth, change)).get().asString().startsWith("at " + steps + " steps");
      }
    }
  }

  @Test
  void aLevelThatDoesNotOccurIsRejected() {
    assertThat(faultAfter(TRUE, levels -> levels.add(new Level(500, 1, TEN))))
        .contains("at 500 steps the claim has count 1, but the recount has 0");
    assertThat(
            verifier.fault(
                new Survey(TEN, TEN, List.of(new Level(5, 1, TEN), new Level(6, 1, TEN)))))
        .contains("at 5 steps the claim has count 1, but the recount has 0");
  }

  @Test
  void theCodeOfASmallestNumberMustLeadToItsLevel() {
    BigInteger n = BigInteger.valueOf(27);
    assertThat(SurveyVerifier.codeFault(new Level(111, 1, n))).isEmpty();
    assertThat(SurveyVerifier.codeFault(new Level(112, 1, n)))
        .get()
        .asString()
        .contains("WRONG_STAIR");
    assertThat(SurveyVerifier.codeFault(new Level(50, 1, n))).isPresent();
  }

  @Test
  void aClaimBeyondAllBoundsIsRejectedUncounted() {
    assertThat(verifier.fault(new Survey(ONE, TEN.pow(19), List.of())))
        .get()
        .asString()
        .contains("at most 2^62");
  }

  @Test
  void anInterruptEndsARecountAndLeavesTheVerifierUsable() {
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> verifier.fault(new Survey(ONE, TEN.pow(15), List.of())))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(verifier.fault(TRUE)).isEmpty();
  }

  private Optional<String> faultAfter(Survey truth, Consumer<List<Level>> change) {
    List<Level> levels = new ArrayList<>(truth.levels());
    change.accept(levels);
    return verifier.fault(new Survey(truth.from(), truth.to(), levels));
  }
}
