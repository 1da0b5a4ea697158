package org.collatzstairs.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class CodeTest {
  @Test
  void appendingEqualsJoiningTheText() {
    Random random = new Random(1);
    for (int round = 0; round < 200; round++) {
      Code code = Code.EMPTY;
      StringBuilder text = new StringBuilder();
      for (int i = 0; i < 6; i++) {
        int count = random.nextInt(64);
        long moves = random.nextLong();
        int zeros = random.nextInt(140);
        code = code.append(moves, count).appendZeros(zeros);
        for (int bit = count - 1; bit >= 0; bit--) {
          text.append((moves >>> bit) & 1);
        }
        text.append("0".repeat(zeros));
      }
      assertThat(code).hasToString(text.toString()).isEqualTo(Code.parse(text.toString()));
    }
  }

  @Test
  void leadingZerosCount() {
    assertThat(Code.parse("01")).isNotEqualTo(Code.parse("1"));
  }
}
