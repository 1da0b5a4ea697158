package org.collatzstairs.core.internal.sieve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.LongStream;
import org.collatzstairs.core.Plain;
import org.collatzstairs.core.internal.sieve.CollatzSieve.Bounds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CollatzSieveTest {
  private static final long SIZE = 1 << 19;
  private static final Bounds WIDE = new Bounds(BigInteger.ONE.shiftLeft(128), 5000);

  /** With low bounds, many numbers pass them, so a wrong exclusion cannot hide. */
  @ParameterizedTest
  @CsvSource({"12, 60, 150", "39, 50, 5000", "45, 128, 32", "52, 65, 5000", "62, 128, 200"})
  void eachNumberThatPassesTheBoundsIsASuspectOnce(int bits, int ceilingBits, long maxSteps) {
    Random random = new Random(bits);
    long first = random.nextLong(1L << (bits - 1), 1L << bits);
    long size = SIZE + random.nextInt(50_000);
    Bounds bounds = new Bounds(BigInteger.ONE.shiftLeft(ceilingBits), maxSteps);
    List<Long> suspects = suspects(first, size, bounds, false);
    List<Long> passing =
        LongStream.range(first, first + size)
            .filter(n -> !Descent.of(BigInteger.valueOf(n)).isWithin(bounds))
            .boxed()
            .toList();
    assertThat(suspects).doesNotHaveDuplicates().allMatch(n -> first <= n && n < first + size);
    assertThat(suspects.size()).isLessThan((int) size / 25);
    assertThat(passing).isNotEmpty().allMatch(Set.copyOf(suspects)::contains);
  }

  @Test
  void itSkipsOnlyNumbersThatASmallerOneReachesBeforeItFalls() {
    Bounds bounds = new Bounds(WIDE.ceiling(), 150);
    List<Long> skipped = suspects(1_000_000_007, SIZE, bounds, false);
    skipped.removeAll(Set.copyOf(suspects(1_000_000_007, SIZE, bounds, true)));
    assertThat(skipped)
        .isNotEmpty()
        .allMatch(n -> reaches((2 * n - 1) / 3, n) || reaches((8 * n - 5) / 9, n));
  }

  @ParameterizedTest
  @ValueSource(strings = {"peak", "glide"})
  void eachPublishedRecordIsASuspectAgainstTheOneBefore(String measure) throws IOException {
    List<String[]> rows =
        Plain.rows("map-records.txt", " ").stream()
            .filter(row -> row[0].equals("3x+1") && row[1].equals(measure))
            .filter(row -> Long.parseLong(row[2]) > 1_000_000_000)
            .toList();
    assertThat(rows).hasSizeGreaterThan(10);
    for (int i = 1; i < rows.size(); i++) {
      long n = Long.parseLong(rows.get(i)[2]);
      BigInteger before = new BigInteger(rows.get(i - 1)[3]);
      Bounds bounds =
          measure.equals("peak")
              ? new Bounds(before, WIDE.maxSteps())
              : new Bounds(WIDE.ceiling(), before.longValueExact());
      // The record is the first number of one stretch, and the last of the other.
      assertThat(suspects(n, 8 * SIZE, bounds, true)).contains(n).hasSizeLessThan(100);
      assertThat(suspects(n - SIZE + 1, SIZE, bounds, true)).contains(n);
    }
  }

  @ParameterizedTest
  @CsvSource({"10, 6", "27, 17", "38, 22"})
  void theLookAheadDropsJustTheOrbitsThatFallInItsHalvings(int depth, int ahead) {
    Random random = new Random(depth);
    for (int tables = 0; tables < 4; ) {
      BigInteger n = new BigInteger(70, random).setBit(70);
      if (Descent.of(n).halvings() <= depth) {
        continue;
      }
      tables++;
      BigInteger x = n;
      int odd = 0;
      for (int steps = 0; steps - odd < depth; steps++) {
        odd += x.testBit(0) ? 1 : 0;
        x = Descent.next(x);
      }
      long gap = BigInteger.valueOf(3).pow(odd).longValueExact();
      LookAhead table = new LookAhead(Height.after(depth, odd), gap, ahead);
      for (int word = 0; word < 50; word++) {
        long a = random.nextInt(1 << 30);
        long expected = 0;
        for (int i = 0; i < Long.SIZE; i++) {
          BigInteger start = n.add(BigInteger.valueOf(a + i).shiftLeft(depth));
          expected |= (Descent.of(start).halvings() > depth + ahead ? 1L : 0L) << i;
        }
        assertThat(table.survivors(x.longValue() + a * gap)).isEqualTo(expected);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {50, 64, 128})
  void theHighestSafeJumpOfEachEndingIsExactAndUnderTheCeiling(int ceilingBits) {
    BigInteger ceiling = BigInteger.ONE.shiftLeft(ceilingBits);
    Jumps jumps = new Jumps(ceiling);
    for (int low = 0; low < 1 << Jumps.HALVINGS; low++) {
      long entry = jumps.entry(low);
      long start = entry - Math.floorMod(entry - low, 1 << Jumps.HALVINGS);
      long[] values = {start, start + (1 << Jumps.HALVINGS), Jumps.UNSAFE};
      jumps.jumpEach(values, new long[3], 3);
      BigInteger x = BigInteger.valueOf(start);
      BigInteger peak = x;
      for (int halvings = 0; halvings < Jumps.HALVINGS; x = Descent.next(x)) {
        halvings += x.testBit(0) ? 0 : 1;
        peak = peak.max(x);
      }
      assertThat(peak).isLessThanOrEqualTo(ceiling);
      assertThat(values).containsExactly(x.longValueExact(), Jumps.UNSAFE, Jumps.UNSAFE);
    }
  }

  @Test
  void anOddStepRaisesTheLeastStartByLessThanTheHeightSays() {
    BigInteger x = BigInteger.valueOf(Height.LEAST_START);
    assertThat(BigInteger.valueOf(3 * Height.LEAST_START + 1).pow(Height.BIT))
        .isLessThan(x.pow(Height.BIT).shiftLeft(Height.after(0, 1)));
  }

  @Test
  void itDeclinesWhatItsProofsDoNotCover() {
    assertThat(CollatzSieve.of(2047, SIZE, WIDE, false)).isEmpty();
    assertThat(CollatzSieve.of(2048, SIZE - 1, WIDE, false)).isEmpty();
    assertThat(CollatzSieve.of((1L << 62) - SIZE + 1, SIZE, WIDE, false)).isEmpty();
    assertThat(CollatzSieve.of(2048, SIZE, new Bounds(WIDE.ceiling(), 31), false)).isEmpty();
    Bounds low = new Bounds(BigInteger.ONE.shiftLeft(60), 5000);
    assertThat(CollatzSieve.of(1L << 50, SIZE, low, false)).isEmpty();
  }

  @Test
  void anInterruptEndsIt() {
    CollatzSieve sieve = CollatzSieve.of(1L << 44, 1L << 44, WIDE, true).orElseThrow();
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> sieve.suspects(0, 1, n -> {}))
          .isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
  }

  private static boolean reaches(long start, long n) {
    long x = start;
    while (x >= start && x != n) {
      x = x % 2 == 0 ? x / 2 : 3 * x + 1;
    }
    return start < n && x == n;
  }

  private static List<Long> suspects(long first, long size, Bounds bounds, boolean skipReached) {
    CollatzSieve sieve = CollatzSieve.of(first, size, bounds, skipReached).orElseThrow();
    List<Long> suspects = new ArrayList<>();
    for (int part = 0; part < 3; part++) {
      sieve.suspects(part, 3, suspects::add);
    }
    return suspects;
  }
}
