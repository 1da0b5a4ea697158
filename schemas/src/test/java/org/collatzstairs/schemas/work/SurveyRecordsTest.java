package org.collatzstairs.schemas.work;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.collatzstairs.core.Scope;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SurveyRecordsTest {
  @Test
  void aRangeSetEqualsASetOfBits() {
    Random random = new Random(1);
    for (int round = 0; round < 200; round++) {
      RangeSet set = new RangeSet();
      BitSet bits = new BitSet();
      for (int i = 0; i < 12; i++) {
        int from = 1 + random.nextInt(100);
        int to = from + random.nextInt(15);
        Scope.Range range = new Scope.Range(BigInteger.valueOf(from), BigInteger.valueOf(to));
        assertThat(
                set.gaps(range).stream()
                    .flatMapToInt(
                        gap -> IntStream.rangeClosed(gap.from().intValue(), gap.to().intValue())))
            .containsExactlyElementsOf(
                IntStream.rangeClosed(from, to).filter(n -> !bits.get(n)).boxed().toList());
        set.add(range);
        bits.set(from, to + 1);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1,1",
    "1,10000000000",
    "1099511000000,2000000000",
    "18446744073709551000,900000000",
    "1000000000000000000000000000000,50000000"
  })
  void blocksTileTheirRangeAndAProducerTakesEach(BigInteger from, BigInteger size) {
    BigInteger next = from;
    for (BlockPart block :
        BlockPart.cut(
                "job",
                new Scope.Range(from, from.add(size).subtract(BigInteger.ONE)),
                BlockPart.SMALLEST_COST,
                SurveyCodec::cost,
                any -> true)
            .toList()) {
      assertThat(
              BlockPart.decode(block.encode(), part -> SurveyCodec.cost(part) <= BlockPart.MAX_COST)
                  .range()
                  .from())
          .isEqualTo(next);
      next = block.range().to().add(BigInteger.ONE);
    }
    assertThat(next).isEqualTo(from.add(size));
  }

  @Test
  void aStairsCompletionHasTheDocumentedForm() {
    String value = "{\"stair\":50,\"size\":126542,\"offsets\":{\"0\":10754,\"1\":3}}";
    Completion completion =
        new Completion("stair-50", BigInteger.valueOf(126_542), Map.of(1, 3L, 0, 10_754L));
    assertThat(completion.encode()).asString(UTF_8).isEqualTo(value);
    assertThat(Completion.decode(value.getBytes(UTF_8))).isEqualTo(completion);
  }
}
