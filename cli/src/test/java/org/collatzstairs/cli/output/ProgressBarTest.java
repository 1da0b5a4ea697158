package org.collatzstairs.cli.output;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ProgressBarTest {
  @Test
  void givesNoPaceWhileTheWorkIsStillStarting() {
    assertThat(new ProgressBar("term").pace(107, 612_838, 650)).isEmpty();
  }

  @Test
  void givesTheRateAndTheTimeLeftAfterSomeSeconds() {
    assertThat(new ProgressBar("term").pace(8_000, 60_000, 4_000))
        .isEqualTo("  2,000/s  30.0 s left");
    assertThat(new ProgressBar("").pace(8_000, 60_000, 4_000)).isEqualTo("  30.0 s left");
  }
}
