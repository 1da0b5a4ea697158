package org.collatzstairs.indexer.http;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.collatzstairs.core.Place;
import org.collatzstairs.core.Selection;
import org.collatzstairs.indexer.store.CellNumbers;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.netty.http.server.HttpServerResponse;

/** Newly indexed terms as server-sent events, in bounded memory whatever the clients do. */
final class LiveStream {
  private static final int MAX_CLIENTS = 64;
  private static final int SHARED_BYTES = 32 << 20;
  private static final Duration TICK = Duration.ofMillis(100);
  private static final Duration STALLED = Duration.ofMinutes(1);

  private final Flux<List<CellNumbers>> indexed;
  private final AtomicInteger clients = new AtomicInteger();

  LiveStream(Flux<List<CellNumbers>> indexed) {
    this.indexed = indexed;
  }

  Mono<Void> serve(Request request, HttpServerResponse response) {
    Predicate<Place> wanted = filter(request);
    Outbox outbox =
        new Outbox(request.integer("rate", 1, 1_000_000, Integer.MAX_VALUE), System::nanoTime);
    if (clients.incrementAndGet() > MAX_CLIENTS) {
      clients.decrementAndGet();
      throw new ApiException(
          429, "the stream has its " + MAX_CLIENTS + " clients; read the verified topic instead");
    }
    Disposable listening =
        indexed
            .flatMapIterable(cells -> cells)
            .filter(cell -> wanted.test(cell.place()))
            .subscribe(
                cell -> outbox.offer(cell.numbers(), SHARED_BYTES / Math.max(clients.get(), 2)));
    response.header("Content-Type", "text/event-stream");
    // One chunk is in flight at a time, so all that waits is in the outbox.
    return Flux.interval(Duration.ZERO, TICK)
        .onBackpressureLatest()
        .concatMap(
            tick ->
                Flux.<byte[]>generate(
                    sink -> outbox.take().ifPresentOrElse(sink::next, sink::complete)),
            0)
        .concatMap(
            chunk -> response.sendByteArray(Flux.just(chunk).hide()).then().timeout(STALLED), 0)
        .then()
        .doFinally(
            signal -> {
              listening.dispose();
              clients.decrementAndGet();
            });
  }

  private static Predicate<Place> filter(Request request) {
    Selection selection =
        request.has("stair") ? Selection.of(request.stair("stair")) : Selection.NONE;
    Selection all =
        request.has("k") || request.has("j") ? selection.plus(request.cell()) : selection;
    return place -> all.isEmpty() || all.covers(place);
  }
}
