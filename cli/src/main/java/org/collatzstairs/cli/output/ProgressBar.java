package org.collatzstairs.cli.output;

/**
 * Progress on stderr: a bar on a terminal, and an occasional line elsewhere. Any thread may call.
 */
public final class ProgressBar implements AutoCloseable {
  private static final long SECOND_NANOS = 1_000_000_000;
  private static final int WIDTH = 20;

  /** Before this, cold JVMs and small first transactions make a job of seconds look like hours. */
  private static final long WARM_UP_MILLIS = 3_000;

  private final boolean live = Terminal.isStderr();
  private final String unit;
  private long startNanos;
  private long doneAtStart = -1;
  private long dueNanos = System.nanoTime() + (live ? SECOND_NANOS / 2 : 5 * SECOND_NANOS);
  private boolean drawn;

  /** With an empty unit it shows neither counts nor rate. */
  public ProgressBar(String unit) {
    this.unit = unit;
  }

  public synchronized void show(long done, long total) {
    long now = System.nanoTime();
    if (doneAtStart < 0 || done <= doneAtStart) {
      doneAtStart = done;
      startNanos = now;
    }
    if (now < dueNanos || total == 0) {
      return;
    }
    dueNanos = now + (live ? SECOND_NANOS / 5 : 10 * SECOND_NANOS);
    long millis = (now - startNanos) / 1_000_000 + 1;
    long percent = Math.min(HumanFormat.scaled(done, 100, total), 100);
    String text =
        percent
            + (unit.isEmpty() ? "%" : "%  " + HumanFormat.count(done, unit))
            + pace(done - doneAtStart, Math.max(total - done, 0), millis);
    int filled = (int) (percent * WIDTH / 100);
    System.err.print(
        live
            ? "\r[" + "#".repeat(filled) + "-".repeat(WIDTH - filled) + "] " + text + "\033[K"
            : text + "\n");
    drawn = live;
  }

  /** The rate and the time left, after so much was gained in so many milliseconds. */
  String pace(long gained, long left, long millis) {
    if (millis < WARM_UP_MILLIS) {
      return "";
    }
    String rate = HumanFormat.count(HumanFormat.scaled(gained, 1000, millis));
    return (unit.isEmpty() ? "" : "  " + rate + "/s")
        + "  "
        + HumanFormat.time(HumanFormat.scaled(left, millis, gained))
        + " left";
  }

  /** Prints a line of its own, which the bar does not overwrite. */
  public synchronized void say(String line) {
    close();
    System.err.println(line);
  }

  @Override
  public synchronized void close() {
    System.err.print(drawn ? "\r\033[K" : "");
    drawn = false;
  }
}
