package org.collatzstairs.schemas.work;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.Optional;
import java.util.stream.IntStream;
import org.collatzstairs.schemas.BadRecordException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PieceCountTest {
  private static final String RECORD =
      "{\"kind\":\"count\",\"stair\":110,\"pieces\":10,\"from\":\"2\",\"to\":\"9\",\"count\":\"0\"}";

  /** Stored blocks depend on these: 1.25^10 is 9.3, and 1.25^60 is 652,530.4. */
  @Test
  void theStairsHaveAFixedNumberOfPiecesAndFollowEachOther() {
    assertThat(IntStream.of(1, 100, 101, 110, 160).map(Pieces::of))
        .containsExactly(1, 1, 2, 10, 652_531);
    for (int stair = 1; stair <= 160; stair++) {
      assertThat(Pieces.stairAt(Pieces.positions(stair).from())).isEqualTo(stair);
      assertThat(Pieces.stairAt(Pieces.positions(stair).to())).isEqualTo(stair);
      assertThat(Pieces.stairAt(Pieces.positions(stair).to().add(BigInteger.ONE)))
          .isEqualTo(stair + 1);
    }
    assertThat(Pieces.stairAt(BigInteger.ONE.shiftLeft(64))).isEqualTo(161);
  }

  @Test
  void jobsAndCountsNameTheirStair() {
    QueuedJob job = new QueuedJob(new Job("count", Pieces.positions(110)), 1, false, false);
    byte[] record = job.encode(Optional.of(BigInteger.TEN));
    assertThat(new String(record, UTF_8))
        .startsWith("{\"id\":\"count-110\",\"stair\":110,\"size\":10,");
    assertThat(QueuedJob.decode(record)).isEqualTo(job);
    PieceCount count = PieceCount.decode(RECORD.getBytes(UTF_8));
    assertThat(PieceCount.at(count.positions()).json()).hasToString(RECORD);
  }

  @ParameterizedTest
  @CsvSource({
    "110, 161, stairs 1 to 160",
    ":10, :11, pieces must be 10",
    "9, 10, has the pieces 0..9",
    "2, 99999999999, range",
    "\"0\"}, \"-1\"}, numbers are strings"
  })
  void aCountOfPiecesThatDoNotExistIsRefused(String right, String wrong, String reason) {
    byte[] record = RECORD.replace(right, wrong).getBytes(UTF_8);
    assertThatThrownBy(() -> PieceCount.decode(record))
        .isInstanceOf(BadRecordException.class)
        .hasMessageContaining(reason);
  }
}
