package org.collatzstairs.core.survey;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LanesTest {
  /** The rounds are enough for the compiler to take over, and the size leaves a scalar tail. */
  @Test
  void jumpsEqualPlainIterationBeforeAndAfterTheyAreCompiled() {
    Random random = new Random(31);
    int size = Lanes.SIZE - 3;
    long[] starts = new long[size];
    long[] ends = new long[size];
    long[] steps = new long[size];
    for (int lane = 0; lane < size; lane++) {
      starts[lane] = random.nextLong(1L << (Jumps.SAFE_BITS - lane % 50));
      BigInteger x = BigInteger.valueOf(starts[lane]);
      for (int halvings = 0; halvings < Jumps.BITS; steps[lane]++) {
        halvings += x.testBit(0) ? 0 : 1;
        x = x.testBit(0) ? x.add(x.shiftLeft(1)).add(BigInteger.ONE) : x.shiftRight(1);
      }
      ends[lane] = x.bitLength() > Jumps.SAFE_BITS ? Lanes.GIVEN_UP : x.longValueExact();
    }
    assertThat(ends).contains(Lanes.GIVEN_UP);

    Lanes lanes = new Lanes();
    for (int round = 0; round < 50_000; round++) {
      System.arraycopy(starts, 0, lanes.values, 0, size);
      Arrays.fill(lanes.steps, 0);
      lanes.jump(size, 1);
      assertThat(Arrays.mismatch(lanes.values, ends)).isEqualTo(size);
      assertThat(Arrays.mismatch(lanes.steps, steps)).isEqualTo(size);
    }
  }
}
