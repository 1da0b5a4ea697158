package org.collatzstairs.core.internal.recount;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.collatzstairs.core.Plain;
import org.collatzstairs.core.count.Counter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds both methods of counting pieces against plain ones, and against each other. */
class RecounterTest {
  private static final Recounter RECOUNTER = new Recounter(1 << 24);
  private static final Counter COUNTER = new Counter(1 << 24);

  @Test
  void wholeStairsHaveThePublishedSizesInAnyOrder() throws IOException {
    List<String[]> published = Plain.rows("level-sizes.txt", " ");
    for (int stair : new int[] {1, 3, 49, 50, 51, 52, 53, 61, 77, 78, 104, 64, 89, 97, 55}) {
      long size = Long.parseLong(published.get(stair + 2)[1]);
      assertThat(RECOUNTER.count(stair, 1, 0, 0)).as("stair %s", stair).isEqualTo(size);
      assertThat(COUNTER.pieces(stair, 1, 0, 0)).as("stair %s", stair).isEqualTo(size);
    }
    assertThat(new Recounter(0).count(80, 1, 0, 0)).isEqualTo(Long.parseLong(published.get(82)[1]));
  }

  @ParameterizedTest
  @ValueSource(ints = {20, 51, 54})
  void aPieceHasTheNumbersWhoseOrbitsMeetStairFiftyAtItsResidue(int stair) {
    long[] plain = new long[12];
    for (BigInteger n : Plain.stair(stair)) {
      long x = n.longValueExact();
      for (int at = stair; at > 50; at--) {
        x = x % 2 == 0 ? x / 2 : 3 * x + 1;
      }
      plain[(int) (x % 12)]++;
    }
    for (int piece = 0; piece < 12; piece += 2) {
      long both = plain[piece] + plain[piece + 1];
      assertThat(RECOUNTER.count(stair, 12, piece, piece + 1)).isEqualTo(both);
      assertThat(COUNTER.pieces(stair, 12, piece, piece + 1)).isEqualTo(both);
    }
  }

  /** From stair 129 on, both start with numbers that outgrow a word. */
  @Test
  void theTwoMethodsAgreeOnSeededPiecesOfHighStairs() {
    Random random = new Random(5186);
    for (int stair : new int[] {112, 126, 127, 128, 129, 130, 133}) {
      int from = random.nextInt(30_000);
      assertThat(RECOUNTER.count(stair, 30_011, from, from + 5))
          .as("stair %s from %s", stair, from)
          .isGreaterThan(1_000_000)
          .isEqualTo(COUNTER.pieces(stair, 30_011, from, from + 5));
    }
  }

  @Test
  void bothStopWhenTheirThreadIsInterrupted() {
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> RECOUNTER.count(160, 1, 0, 0))
          .isInstanceOf(CancellationException.class);
      assertThatThrownBy(() -> COUNTER.pieces(160, 1, 0, 0))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }
}
