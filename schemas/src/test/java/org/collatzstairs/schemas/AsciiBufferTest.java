package org.collatzstairs.schemas;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.collatzstairs.schemas.text.AsciiBuffer;
import org.junit.jupiter.api.Test;

class AsciiBufferTest {
  @Test
  void writesEveryLongAsJavaDoes() {
    Random random = new Random(1);
    LongStream everyGroup = LongStream.range(0, 10_000).map(four -> four * 10_001);
    LongStream roundPowers =
        LongStream.iterate(1, power -> power * 10)
            .limit(19)
            .flatMap(power -> LongStream.of(power - 1, power, power + 1));
    LongStream everySize =
        LongStream.generate(() -> random.nextLong() >> random.nextInt(64)).limit(50_000);
    Stream.of(everyGroup, roundPowers, everySize, LongStream.of(Long.MAX_VALUE, Long.MIN_VALUE))
        .flatMapToLong(values -> values)
        .forEach(
            value ->
                assertThat(new String(new AsciiBuffer(1).append(value).take(), US_ASCII))
                    .isEqualTo(Long.toString(value)));
  }
}
