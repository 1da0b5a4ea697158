package org.collatzstairs.core.arithmetic;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class MultiplierTest {
  private final Random random = new Random(5);

  @Test
  void randomProductsEqualTheJdksAndPassTheCheckAtOnce() {
    Multiplier multiplier = new Multiplier();
    for (int i = 0; i < 300; i++) {
      int most = 1 << (6 + i % 13);
      requireProduct(multiplier, number(random.nextInt(most)), number(random.nextInt(most)));
    }
    assertThat(multiplier.failedChecks()).isZero();
  }

  @Test
  void factorsThatJustFillATransformPassTheCheckAtOnce() {
    Multiplier multiplier = new Multiplier();
    for (int points = 128; points <= 1 << 14; points *= 2) {
      int bits = (int) new Convolution(0).capacityBits(points);
      for (int over = -1; over <= 1; over++) {
        requireProduct(multiplier, number(bits / 2), number(bits / 2 + over));
        requireProduct(multiplier, ones(bits / 2), ones(bits / 2 + over));
      }
    }
    assertThat(multiplier.failedChecks()).isZero();
  }

  @Test
  void regularFactorsThatSpoilTheRoundingAreMultipliedAgain() {
    int bits = (int) new Convolution(0).capacityBits(1024) / 2;
    BigInteger thirds = ones(bits).divide(BigInteger.valueOf(3));
    BigInteger highestDigits = ones(bits).divide(ones(22)).multiply(ones(21));
    Multiplier multiplier = new Multiplier();
    requireProduct(multiplier, thirds, thirds);
    requireProduct(multiplier, highestDigits, highestDigits);
    assertThat(multiplier.failedChecks()).isBetween(1, 2);
  }

  @Test
  void aTransformThatAlwaysErrsIsCaughtAndReplacedByExactArithmetic() {
    Multiplier reckless = new Multiplier(-6, -6, 1 << 22);
    int bits = (int) new Convolution(-6).capacityBits(1024) / 2;
    requireProduct(reckless, number(bits), number(bits));
    assertThat(reckless.failedChecks()).isEqualTo(2);
  }

  @Test
  void aKeptFactorServesProductsOfEverySize() {
    Multiplier multiplier = new Multiplier();
    BigInteger b = number(20_000);
    Factor kept = new Factor(Limbs.of(b));
    for (int i = 0; i < 100; i++) {
      BigInteger a = number(random.nextInt(50_000));
      assertThat(Limbs.toBigInteger(multiplier.multiply(Limbs.of(a), kept)))
          .isEqualTo(a.multiply(b));
    }
    assertThat(kept.values).isNotEmpty();
    assertThat(multiplier.failedChecks()).isZero();
  }

  @Test
  void aKeptTransformThatIsWrongIsCaught() {
    Multiplier multiplier = new Multiplier();
    BigInteger a = number(20_000);
    Factor kept = new Factor(Limbs.of(a));
    multiplier.multiply(Limbs.of(a), kept);
    kept.values[5] += 1;
    assertThat(Limbs.toBigInteger(multiplier.multiply(Limbs.of(a), kept))).isEqualTo(a.pow(2));
    assertThat(multiplier.failedChecks()).isOne();
  }

  @Test
  void factorsBeyondTheLargestTransformAreCut() {
    requireProduct(new Multiplier(0, 6, 256), number(90_001), number(70_003));
  }

  @Test
  void signsAndPowersAreAsInTheJdk() {
    Multiplier multiplier = new Multiplier();
    BigInteger a = number(30_000).negate();
    for (BigInteger b : List.of(a, a.negate(), number(25_000), BigInteger.ZERO)) {
      assertThat(multiplier.multiply(a, b)).isEqualTo(a.multiply(b));
    }
    for (long base : new long[] {-12, -2, -1, 0, 1, 2, 3, 10}) {
      for (int exponent : new int[] {0, 1, 50_000, 50_001}) {
        assertThat(multiplier.pow(BigInteger.valueOf(base), exponent))
            .isEqualTo(BigInteger.valueOf(base).pow(exponent));
      }
    }
  }

  private BigInteger number(int bits) {
    return new BigInteger(bits, random).setBit(Math.max(bits - 1, 0));
  }

  private static BigInteger ones(int bits) {
    return BigInteger.ONE.shiftLeft(bits).subtract(BigInteger.ONE);
  }

  private static void requireProduct(Multiplier multiplier, BigInteger a, BigInteger b) {
    long[] sum = Limbs.plus(multiplier.multiply(Limbs.of(a), Limbs.of(b)), Limbs.of(a));
    assertThat(Limbs.toBigInteger(sum).equals(a.multiply(b).add(a)))
        .as("%s by %s bits", a.bitLength(), b.bitLength())
        .isTrue();
  }
}
