package org.collatzstairs.cli.output;

import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.collatzstairs.core.Progress;

/**
 * The progress of offline work, which an interrupt would lose. It names the command that does the
 * same work and can be resumed: once the work looks like taking over ten minutes, and if the
 * process is ended before this is closed. Any thread may call.
 */
public final class ResumeHint implements Progress, AutoCloseable {
  private static final long LONG_MILLIS = 600_000;

  /** Before this, a cold JVM spoils the estimate. */
  private static final long WARM_UP_MILLIS = 10_000;

  private final ProgressBar bar;
  private final String command;
  private final LongSupplier nanos;

  // The pace is that since the first report, before which tables are made.
  private long startNanos;
  private long doneAtStart = -1;

  private boolean told;
  private volatile boolean open;

  /**
   * For {@code stairs run} with these flags. With none, the pipeline has no such work, and it is
   * silent.
   */
  public ResumeHint(ProgressBar bar, List<String> flags) {
    this(bar, flags, System::nanoTime);
    if (open) {
      Runtime.getRuntime().addShutdownHook(new Thread(this::interrupted));
    }
  }

  ResumeHint(ProgressBar bar, List<String> flags, LongSupplier nanos) {
    this.bar = bar;
    this.command =
        Terminal.command(Stream.concat(Stream.of("run"), flags.stream()).toArray(String[]::new));
    this.nanos = nanos;
    this.open = !flags.isEmpty();
  }

  @Override
  public synchronized void report(long done, long total) {
    bar.show(done, total);
    if (doneAtStart < 0) {
      doneAtStart = done;
      startNanos = nanos.getAsLong();
    }
    long millis = (nanos.getAsLong() - startNanos) / 1_000_000;
    if (millis > WARM_UP_MILLIS
        && HumanFormat.scaled(total, millis, Math.max(done - doneAtStart, 1)) > LONG_MILLIS) {
      expectLong();
    }
  }

  /** For work that is known to take over ten minutes. */
  public synchronized void expectLong() {
    if (open && !told) {
      told = true;
      bar.say(
          "stairs: this may take over ten minutes, and an interrupt loses it. This does the same work, checks it, and can be resumed: "
              + command);
    }
  }

  private void interrupted() {
    if (open) {
      bar.say(
          "stairs: interrupted. This does the same work, checks it, and can be resumed: "
              + command);
    }
  }

  @Override
  public void close() {
    open = false;
  }
}
