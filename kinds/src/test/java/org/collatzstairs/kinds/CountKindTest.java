package org.collatzstairs.kinds;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Optional;
import org.collatzstairs.schemas.work.PieceCount;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CountKindTest {
  /** The true sizes are from OEIS A005186, and for stair 138 from docs/mathematics.md. */
  @ParameterizedTest
  @CsvSource({
    "1, 0, 1, true",
    "108, 5, 99744208878, true",
    "138, 4814, 111905866713559, true",
    "108, 4, 99744208878, false",
    "108, 5, 1, false",
    "108, 5, 9223372036854775808, false"
  })
  void aSumIsASizeOnlyIfItHasEveryPieceAndIsNearTheEstimate(
      int stair, int lastPiece, BigInteger count, boolean isSize) {
    PieceCount sum = new PieceCount(stair, 0, lastPiece, count);
    assertThat(Kinds.COUNT.sizeOf(stair, whole -> Optional.of(sum)))
        .isEqualTo(isSize ? Optional.of(count) : Optional.empty());
  }
}
