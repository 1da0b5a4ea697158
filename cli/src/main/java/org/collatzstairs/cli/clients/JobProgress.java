package org.collatzstairs.cli.clients;

import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import org.collatzstairs.cli.output.HumanFormat;
import org.collatzstairs.cli.output.ProgressBar;
import org.collatzstairs.control.JobRequest;
import org.collatzstairs.control.JobWatch;
import org.collatzstairs.kinds.BlockKind;
import org.collatzstairs.kinds.Kind;

/** Shows jobs on their way: a bar, and the indexer's warnings when the work stands still. */
public final class JobProgress implements AutoCloseable {
  private static final Duration STANDSTILL = Duration.ofSeconds(5);

  private final ProgressBar bar;
  private final Set<String> told = new HashSet<>();
  private long lastDone = -1;
  private long standstillNanos;

  public JobProgress(String unit) {
    bar = new ProgressBar(unit);
  }

  /** What a request's progress is counted in. */
  public static String unitOf(JobRequest request) {
    return request.byKind().keySet().stream()
        .filter(BlockKind.class::isInstance)
        .map(Kind::unit)
        .findFirst()
        .orElse("term");
  }

  /** Why a wait has ended early. */
  public static String cancelled(JobWatch.Snapshot last) {
    int others = last.cancelled().size() - 1;
    return last.cancelled().get(0)
        + (others == 0 ? " was" : " and " + HumanFormat.count(others, "other job") + " were")
        + " cancelled; the same command goes on from there";
  }

  public void show(long done, long total) {
    bar.show(done, total);
  }

  /** Passes on each warning once. That of a stall comes only after a minute of it. */
  public void explainStandstill(JobWatch.Snapshot now) {
    if (now.done() != lastDone) {
      lastDone = now.done();
      standstillNanos = System.nanoTime() + STANDSTILL.toNanos();
    } else if (System.nanoTime() > standstillNanos) {
      now.status().warnings().stream().filter(told::add).forEach(this::say);
    }
  }

  public void say(String line) {
    bar.say("stairs: " + line);
  }

  @Override
  public void close() {
    bar.close();
  }
}
