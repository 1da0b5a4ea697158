package org.collatzstairs.core.locate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import org.collatzstairs.core.Place;
import org.collatzstairs.core.Plain;
import org.collatzstairs.core.read.Numbers;
import org.junit.jupiter.api.Test;

class LocatorTest {
  @Test
  void givesTheKnownAnswers() throws IOException {
    List<String[]> rows = Plain.rows("known-answers.tsv", "\t");
    assertThat(rows).hasSize(21);
    for (String[] row : rows) {
      Place place = Locator.place(Numbers.natural(row[0]));
      assertThat(List.of(place.stair(), place.steps(), place.j(), place.k()))
          .as(row[0])
          .map(String::valueOf)
          .containsExactly(row[1], row[2], row[3], row[4].isEmpty() ? "0" : row[4]);
    }
  }

  @Test
  void equalsPlainIterationRoundWordEdges() {
    for (BigInteger n : Plain.roundWordEdges(2)) {
      assertThat(Locator.term(n)).isEqualTo(Plain.term(n));
    }
  }

  @Test
  void jumpsDoNotPassAHighFirstPowerOfTwo() {
    for (int k : new int[] {31, 32, 40, 64, 601, 2000}) {
      for (int j = 1; j <= 18; j++) {
        for (BigInteger n : Plain.cell(k, j)) {
          assertThat(Locator.term(n)).isEqualTo(Plain.term(n));
        }
      }
    }
  }

  @Test
  void equalsPlainIterationForThousandsOfBits() {
    Random random = new Random(3);
    for (int i = 0; i < 20; i++) {
      BigInteger n = new BigInteger(200 + random.nextInt(9000), random);
      assertThat(Locator.term(n)).isEqualTo(Plain.term(n));
    }
  }

  @Test
  void aMillionOnesTakeThePublishedSteps() {
    assertThat(Locator.place(BigInteger.TWO.pow(1_000_000).subtract(BigInteger.ONE)).steps())
        .isEqualTo(13_420_758);
  }

  @Test
  void anOrbitPastTheStepLimitIsUnresolved() {
    BigInteger n = BigInteger.valueOf(27);
    assertThat(Locator.place(n, 111).steps()).isEqualTo(111);
    assertThatThrownBy(() -> Locator.place(n, 110)).isInstanceOf(UnresolvedException.class);
  }
}
