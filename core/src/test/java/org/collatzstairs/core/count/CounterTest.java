package org.collatzstairs.core.count;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigInteger;
import java.util.stream.IntStream;
import org.collatzstairs.core.Plain;
import org.collatzstairs.core.Scope;
import org.collatzstairs.core.Selection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CounterTest {
  @ParameterizedTest
  @ValueSource(longs = {1 << 12, 1 << 26})
  void stairsHaveThePublishedSizesAtAnyTableSize(long memory) throws IOException {
    int last = memory < 1 << 20 ? 80 : 100;
    long[] published =
        Plain.rows("level-sizes.txt", " ").stream()
            .skip(3)
            .limit(last)
            .mapToLong(row -> Long.parseLong(row[1]))
            .toArray();
    Counter counter = new Counter(memory);
    assertThat(counter.stairs(new Selection.Interval(1, last))).containsExactly(published);
    assertThat(counter.stairs(new Selection.Interval(last, last)))
        .containsExactly(published[last - 1]);
    assertThat(counter.stairs(new Selection.Interval(0, 0))).containsExactly(3);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 5, 6, 25, 28, 31, 32, 64, 65, 601})
  void cellsHaveTheSizesOfPlainEnumeration(int k) {
    long[] plain = IntStream.rangeClosed(1, 36).mapToLong(j -> Plain.cell(k, j).size()).toArray();
    assertThat(new Counter(1 << 20).cells(k, new Selection.Interval(1, 36))).containsExactly(plain);
    assertThat(new Counter(0).cells(k, new Selection.Interval(1, 36))).containsExactly(plain);
  }

  @Test
  void aSizeThatWouldTakeLongIsLeftOpen() {
    Sizes sizes = new Sizes();
    assertThat(sizes.of(new Scope.Cell(2, 30))).contains(BigInteger.valueOf(956));
    assertThat(sizes.of(new Scope.Cell(3, 5000))).contains(BigInteger.ONE);
    assertThat(sizes.of(new Scope.Stair(109))).isEmpty();
  }
}
