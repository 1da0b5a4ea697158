package org.collatzstairs.cli.services;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.collatzstairs.cli.process.Shutdown;
import org.collatzstairs.transport.client.Service;

/** Services on threads of their own, watched by the command's thread. */
public final class Crew implements AutoCloseable {
  private static final Duration WATCH = Duration.ofMillis(200);

  private final Runnable check;
  private final Map<Service, CompletableFuture<Void>> running = new LinkedHashMap<>();

  /** {@code check} runs at every watch, and ends the command by throwing. */
  public Crew(Runnable check) {
    this.check = check;
  }

  public void start(Service service) {
    running.put(
        service,
        CompletableFuture.runAsync(
            service, task -> new Thread(task, "service-" + running.size()).start()));
  }

  /** Waits a moment, and returns whether to go on. A service's failure is thrown from here. */
  boolean watch(Duration moment) {
    check.run();
    running.values().stream().filter(CompletableFuture::isDone).forEach(CompletableFuture::join);
    return !Shutdown.await(moment);
  }

  /** Returns when the process is asked to stop. */
  void serve() {
    boolean goOn = true;
    while (goOn) {
      goOn = watch(WATCH);
    }
  }

  /** Returns when all have stopped, so that what they use can be closed. */
  @Override
  public void close() {
    running.keySet().forEach(Service::stop);
    running.values().forEach(service -> service.exceptionally(reportedByWatch -> null).join());
  }
}
