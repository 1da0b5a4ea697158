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
    assertThat(saidAfter(0, 0, 59, 100)).doesNotContain("resumed");
    assertThat(saidAfter(0, 0, 59, 100, 61, 100, 61, 100))
        .containsOnlyOnce("can be resumed: stairs run --cover \"1..2^50\"");
  }

  @Test
  void theMakingOfTablesBeforeTheFirstReportDoesNotSetThePace() {
    assertThat(saidAfter(20, 1, 31, 40, 300, 1000)).doesNotContain("resumed");
    assertThat(saidAfter(20, 1, 31, 10)).contains("resumed");
  }

  /** Each report is a second, and how many of 1,000 parts are done by then. */
  private static String saidAfter(int... reports) {
    AtomicLong seconds = new AtomicLong();
    ByteArrayOutputStream said = new ByteArrayOutputStream();
    PrintStream err = System.err;
    System.setErr(new PrintStream(said, true, UTF_8));
    try (ResumeHint hint =
        new ResumeHint(
            new ProgressBar(""),
            List.of("--cover", "1..2^50"),
            () -> seconds.get() * 1_000_000_000)) {
      for (int i = 0; i < reports.length; i += 2) {
        seconds.set(reports[i]);
        hint.report(reports[i + 1], 1000);
      }
    } finally {
      System.setErr(err);
    }
    return said.toString(UTF_8);
  }
}
