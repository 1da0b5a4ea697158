package org.collatzstairs.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ResumeHintTest {
  @Test
  void itSpeaksOnceAndOnlyOfWorkThatLooksLong() {
    AtomicLong seconds = new AtomicLong();
    ByteArrayOutputStream said = new ByteArrayOutputStream();
    PrintStream err = System.err;
    System.setErr(new PrintStream(said, true, UTF_8));
    try (ResumeHint hint =
        new ResumeHint(
            new ProgressBar(""),
            List.of("--cover", "1..2^50"),
            () -> seconds.get() * 1_000_000_000)) {
      seconds.set(59);
      hint.report(10, 100);
      assertThat(said.toString(UTF_8)).doesNotContain("resumed");
      seconds.set(61);
      hint.report(10, 100);
      hint.report(10, 100);
    } finally {
      System.setErr(err);
    }
    assertThat(said.toString(UTF_8))
        .containsOnlyOnce("can be resumed: stairs run --cover \"1..2^50\"");
  }
}
