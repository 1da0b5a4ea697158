package org.collatzstairs.cli.process;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Turns SIGTERM and Ctrl-C into a request that the running command can finish in good order. */
public final class Shutdown {
  private static final long GRACE_SECONDS = 25;
  private static final CountDownLatch REQUESTED = new CountDownLatch(1);
  private static final Thread HOOK = new Thread(Shutdown::holdExit, "shutdown");

  private Shutdown() {}

  /** From now on a signal no longer ends the process at once. */
  public static void listen() {
    Runtime.getRuntime().addShutdownHook(HOOK);
  }

  public static boolean isRequested() {
    return REQUESTED.getCount() == 0;
  }

  /** Waits for a request, but no longer than given, and returns whether one came. */
  public static boolean await(Duration longest) {
    try {
      return REQUESTED.await(longest.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      return true;
    }
  }

  /** Ends the process with the command's own code, also after a signal. */
  public static void exit(int code) {
    System.out.flush();
    try {
      Runtime.getRuntime().removeShutdownHook(HOOK);
    } catch (IllegalStateException signalled) {
      if (isRequested()) {
        Runtime.getRuntime().halt(code);
      }
    }
    System.exit(code);
  }

  private static void holdExit() {
    REQUESTED.countDown();
    try {
      TimeUnit.SECONDS.sleep(GRACE_SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
