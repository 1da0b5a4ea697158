package org.collatzstairs.core.survey;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TEN;
import static java.math.BigInteger.TWO;
import static java.math.BigInteger.ZERO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.collatzstairs.core.survey.PlainSurvey.Range;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SurveyorTest {
  private final Surveyor surveyor = new Surveyor(8 << 20);

  @Test
  void shortRangesOfAnyMagnitudeEqualPlainIteration() {
    PlainSurvey.shortRanges(15).forEach(range -> assertPlain(surveyor, range));
  }

  /** Each range holds three blocks of 2^17, one of 2^16, and single numbers. */
  @ParameterizedTest
  @ValueSource(ints = {0, 3, 16, 23, 30, 33})
  void mergedResiduesEqualPlainIteration(int blockNumberBits) {
    Random random = new Random(blockNumberBits);
    BigInteger block =
        new BigInteger(blockNumberBits, random).setBit(blockNumberBits).shiftLeft(17);
    assertPlain(
        new Surveyor(8 << 20, 1 << 26, 0),
        Range.round(block, (1 << 16) + random.nextInt(999), (3 << 17) + random.nextInt(999)));
  }

  @ParameterizedTest
  @ValueSource(ints = {52, 64, 100})
  void coalescedBlocksEqualPlainIteration(int bits) {
    Random random = new Random(bits);
    BigInteger block = new BigInteger(bits - 16, random).setBit(bits - 17).shiftLeft(16);
    assertPlain(surveyor, Range.round(block, random.nextInt(999), (1 << 16) + random.nextInt(999)));
  }

  @Test
  void neighbouringSurveysAddUp() {
    Survey low = PlainSurvey.of(Range.of(1, 700));
    assertThat(low.plus(PlainSurvey.of(Range.of(701, 300))))
        .isEqualTo(PlainSurvey.of(Range.of(1, 1000)));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> low.plus(PlainSurvey.of(Range.of(700, 300))))
        .withMessageContaining("adjacent");
  }

  @Test
  void aSurveyHasAscendingLevelsThatAreNotEmpty() {
    Level level = new Level(1, 1, TWO);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Survey(ONE, TWO, List.of(level, level)));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Survey(ONE, TWO, List.of(new Level(1, 0, TWO))));
  }

  @Test
  void aRangeThatCannotBeSurveyedIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> surveyor.survey(ZERO, TEN))
        .withMessageContaining("0..10");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> surveyor.survey(TEN, ONE))
        .withMessageContaining("10..1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> surveyor.survey(ONE, TEN.pow(19)))
        .withMessageContaining("10^18");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> surveyor.survey(TWO.pow(8192), TWO.pow(8192)))
        .withMessageContaining("8192 bits");
  }

  @Test
  void anInterruptEndsASurveyAndLeavesTheSurveyorUsable() {
    for (BigInteger from : List.of(ONE, TEN.pow(30))) {
      Thread.currentThread().interrupt();
      assertThatThrownBy(() -> surveyor.survey(from, from.add(TEN.pow(15))))
          .isInstanceOf(CancellationException.class);
      assertThat(Thread.interrupted()).isTrue();
      assertPlain(surveyor, new Range(from, 100));
    }
  }

  @Test
  void theCostGrowsWithTheNumbersAndNeverOverflows() {
    assertThat(Surveyor.cost(ONE, TEN.pow(10))).isEqualTo(10_000_000_000L);
    assertThat(Surveyor.cost(TEN.pow(30), TEN.pow(30).add(TEN.pow(10))))
        .isGreaterThan(100_000_000_000L);
    assertThat(Surveyor.cost(ONE, TEN.pow(3000))).isEqualTo(Long.MAX_VALUE);
  }

  private static void assertPlain(Surveyor surveyor, Range range) {
    assertThat(surveyor.survey(range.from(), range.to())).isEqualTo(PlainSurvey.of(range));
  }
}
