package org.collatzstairs.core.locate;

import static java.math.BigInteger.ONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.collatzstairs.core.Plain;
import org.junit.jupiter.api.Test;

class TrajectoryTest {
  @Test
  void twentySevenHasItsPublishedFigures() {
    // OEIS A025586, A006667, A006666 and A102419.
    Trajectory trajectory = Trajectory.of(BigInteger.valueOf(27));
    assertThat(trajectory.peak()).isEqualTo(9232);
    assertThat(trajectory.odd()).isEqualTo(41);
    assertThat(trajectory.even()).isEqualTo(70);
    assertThat(trajectory.glide()).hasValue(96);
  }

  @Test
  void equalsPlainIterationForSmallNumbersAndRoundWordEdges() {
    for (int n = 1; n < 300; n++) {
      requirePlain(BigInteger.valueOf(n));
    }
    Plain.roundWordEdges(4).forEach(TrajectoryTest::requirePlain);
  }

  @Test
  void equalsPlainIterationWhereJumpsPassOverThePeakAndTheGlide() {
    Random random = new Random(6);
    for (int i = 0; i < 120; i++) {
      int bits = 200 + random.nextInt(i < 100 ? 200 : 3000);
      // Trailing ones make an orbit climb, here after a few halvings or none.
      int ones = random.nextInt(bits);
      BigInteger climber = new BigInteger(bits, random).setBit(bits).shiftLeft(ones).subtract(ONE);
      requirePlain(climber.shiftLeft(i % 3 * random.nextInt(40)));
      requirePlain(new BigInteger(bits, random).add(ONE));
    }
    requirePlain(ONE.shiftLeft(5000));
    requirePlain(ONE.shiftLeft(5000).divide(BigInteger.valueOf(3)));
    requirePlain(ONE.shiftLeft(16_000).subtract(ONE));
  }

  @Test
  void equalsPlainIterationWhereAJumpPassesOverOnesAlone() {
    BigInteger high = new BigInteger(9000, new Random(9)).setBit(0);
    // The first jump of these takes 88 limbs, which is 5,280 bits.
    for (int ones : new int[] {5279, 5280, 5340}) {
      requirePlain(high.shiftLeft(ones).subtract(ONE));
    }
  }

  @Test
  void aMillionOnesClimbPastTwiceThatPowerOfThreeAndReportProgress() {
    List<Long> reported = new ArrayList<>();
    Trajectory trajectory =
        Trajectory.of(
            ONE.shiftLeft(1_000_000).subtract(ONE),
            Trajectory.MAX_STEPS,
            Set.of(Trajectory.Detail.PEAK),
            (steps, expected) -> reported.add(100 * steps / expected));
    assertThat(trajectory.steps()).isEqualTo(13_420_758);
    assertThat(trajectory.peak().compareTo(BigInteger.valueOf(3).pow(1_000_000))).isPositive();
    assertThat(reported).hasSizeGreaterThan(4).isSorted().allMatch(percent -> percent < 100);
  }

  @Test
  void heightsUseAConvergentOfTheLogarithmThatNoOrbitExhausts() {
    // log2(3), from OEIS A020857. A fraction within 1 / 2q^2 is a convergent (Legendre).
    BigDecimal log = new BigDecimal("1.5849625007211561814537389439478165087598");
    BigDecimal q = BigDecimal.valueOf(Extremes.LOG_DENOMINATOR);
    BigDecimal error = log.multiply(q).subtract(BigDecimal.valueOf(Extremes.LOG_NUMERATOR)).abs();
    assertThat(error).isLessThan(BigDecimal.ONE.divide(q, MathContext.DECIMAL64));
    assertThat(Trajectory.MAX_STEPS / 2).isLessThan(Extremes.LOG_DENOMINATOR);
  }

  @Test
  void theStepLimitIsExactAtEverySize() {
    for (BigInteger n :
        List.of(BigInteger.TWO, BigInteger.valueOf(27), ONE.shiftLeft(900).add(ONE))) {
      int steps = Plain.term(n).place().steps();
      assertThat(Trajectory.of(n, steps).steps()).isEqualTo(steps);
      assertThatThrownBy(() -> Trajectory.of(n, steps - 1)).isInstanceOf(UnresolvedException.class);
    }
  }

  @Test
  void theValuesRunFromNToOne() {
    assertThat(Trajectory.values(BigInteger.valueOf(6)).map(BigInteger::intValue))
        .containsExactly(6, 3, 10, 5, 16, 8, 4, 2, 1);
    assertThat(Trajectory.values(ONE)).containsExactly(ONE);
    assertThatThrownBy(() -> Trajectory.values(BigInteger.valueOf(-5)))
        .hasMessageContaining("natural");
  }

  private static void requirePlain(BigInteger n) {
    BigInteger peak = n;
    long odd = 0;
    long steps = 0;
    long glide = -1;
    for (BigInteger x = n; !x.equals(ONE); ) {
      odd += x.testBit(0) ? 1 : 0;
      x = x.testBit(0) ? x.multiply(BigInteger.valueOf(3)).add(ONE) : x.shiftRight(1);
      steps++;
      peak = peak.max(x);
      glide = glide < 0 && x.compareTo(n) < 0 ? steps : glide;
    }
    Trajectory all =
        Trajectory.of(n, steps, EnumSet.allOf(Trajectory.Detail.class), Trajectory.Progress.NONE);
    assertThat(List.of(all.odd(), all.even(), all.glide().orElse(-1)))
        .containsExactly(odd, steps - odd, glide);
    assertThat(all.peak()).isEqualTo(peak);
    assertThat(all.code()).isEqualTo(Plain.term(n).bvc());
    assertThat(Trajectory.of(n, steps, Set.of(), Trajectory.Progress.NONE).odd()).isEqualTo(odd);
  }
}
