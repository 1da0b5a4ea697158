package org.collatzstairs.core.locate;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Random;
import org.collatzstairs.core.arithmetic.Limbs;
import org.junit.jupiter.api.Test;

class PowersOfThreeTest {
  @Test
  void productsEqualThoseOfTheJdkWhileFactorsAreKeptUsedAgainAndDropped() {
    Random random = new Random(8);
    PowersOfThree powers = new PowersOfThree();
    BigInteger prime = BigInteger.probablePrime(100, random);
    for (int i = 0; i < 400; i++) {
      int exponent = i % 2 == 0 ? 6000 + random.nextInt(200) : random.nextInt(2 << (i / 2 % 20));
      BigInteger x = new BigInteger(random.nextInt(2 * exponent + 2), random);
      BigInteger power = BigInteger.valueOf(3).modPow(BigInteger.valueOf(exponent), prime);
      assertThat(Limbs.toBigInteger(powers.times(Limbs.of(x), exponent)).mod(prime))
          .as("3^%s", exponent)
          .isEqualTo(x.multiply(power).mod(prime));
    }
  }
}
