package org.collatzstairs.transport.client;

import java.time.Duration;
import java.util.function.Predicate;
import java.util.function.Supplier;
import reactor.core.Exceptions;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Timed;
import reactor.core.scheduler.Schedulers;

/** Asks a question that blocks again and again, on Reactor's bounded elastic scheduler. */
public final class Polling {
  private Polling() {}

  /** An answer now, and then one {@code pause} after each. Cancelling interrupts the question. */
  public static <T> Flux<T> every(Duration pause, Supplier<T> question) {
    return once(question).repeatWhen(answers -> answers.delayElements(pause));
  }

  /** The first answer that is good, or else the first that comes after {@code patience}. */
  public static <T> Mono<T> until(
      Predicate<T> isGood, Duration pause, Duration patience, Supplier<T> question) {
    return every(pause, question)
        .timed()
        .filter(
            answer ->
                isGood.test(answer.get())
                    || answer.elapsedSinceSubscription().compareTo(patience) >= 0)
        .next()
        .map(Timed::get);
  }

  /** Questions that fail at the same moment come as one exception, which no caller would know. */
  public static Throwable firstFailure(Throwable joined) {
    return Exceptions.unwrapMultiple(joined).get(0);
  }

  public static <T> Mono<T> once(Supplier<T> question) {
    return Mono.fromSupplier(question).subscribeOn(Schedulers.boundedElastic());
  }
}
