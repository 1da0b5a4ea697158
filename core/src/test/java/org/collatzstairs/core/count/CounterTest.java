package org.collatzstairs.core.count;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigInteger;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAccumulator;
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
  void aTableHoldsTheCountOfEveryResidueWithinItsMemory() {
    ResidueTable table = new Tables().between(28, 28).get(0);
    Random random = new Random(28);
    for (int trial = 0; trial < 300; trial++) {
      // Paths with many ones start near -1.
      long i = random.nextInt(1 << 20) * Ternary.power(trial % 13) * 2 + 2 * Ternary.power(14) - 1;
      assertThat(table.count(i)).isEqualTo(plainCount(BigInteger.valueOf(3 * i + 1), 28));
    }
    assertThat(
            IntStream.range(0, ResidueTable.SLICES)
                .mapToLong(i -> 4L * table.slice(i).length)
                .sum())
        .isBetween(4L * ResidueTable.SLICES * table.width() + 1, ResidueTable.bytes(28));
  }

  @Test
  void progressOverSeveralLevelsEndsAtItsTotal() {
    LongAccumulator left = new LongAccumulator(Math::min, Long.MAX_VALUE);
    Set<Long> totals = ConcurrentHashMap.newKeySet();
    new Counter(
            1 << 20,
            (done, total) -> {
              left.accumulate(total - done);
              totals.add(total);
            })
        .stairs(new Selection.Interval(75, 80));
    assertThat(left.get()).isZero();
    assertThat(totals).hasSize(1);
  }

  private static int plainCount(BigInteger x, int steps) {
    if (steps == 0) {
      return 1;
    }
    boolean forks = x.mod(BigInteger.valueOf(6)).intValue() == 4;
    return plainCount(x.shiftLeft(1), steps - 1)
        + (forks ? plainCount(x.divide(BigInteger.valueOf(3)), steps - 1) : 0);
  }

  @Test
  void aSizeThatWouldTakeLongIsLeftOpen() {
    Sizes sizes = new Sizes();
    assertThat(sizes.of(new Scope.Cell(2, 30))).contains(BigInteger.valueOf(956));
    assertThat(sizes.of(new Scope.Cell(3, 5000))).contains(BigInteger.ONE);
    assertThat(sizes.of(new Scope.Stair(109))).isEmpty();
  }
}
