package org.collatzstairs.transport.stage;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.collatzstairs.core.Verdict;

/** One member's metrics. They count only what was committed. */
final class StageMeters {
  private final Role role;
  private final MeterRegistry registry;
  private final Tags tags;
  private final AtomicLong lag = new AtomicLong();
  private final io.micrometer.core.instrument.Counter aborted;
  private final Tally total = new Tally();

  StageMeters(Role role, String member, MeterRegistry registry) {
    this.role = role;
    this.registry = registry;
    this.tags = Tags.of("stage", role.toString(), "member", member);
    registry.gauge("stairs.lag.records", tags, lag);
    aborted = registry.counter("stairs.transactions.aborted", tags);
    Stream<String> names =
        role == Role.PRODUCER
            ? Stream.of(Tally.CANDIDATES, Tally.SKIPPED)
            : Stream.of(Verdict.values()).map(Verdict::name);
    names.forEach(name -> count(name, 0));
  }

  void committed(Tally tally) {
    total.add(tally);
    tally.counts().forEach(this::count);
  }

  void aborted() {
    aborted.increment();
  }

  void lag(long records) {
    lag.set(records);
  }

  private void count(String name, long count) {
    if (role == Role.PRODUCER) {
      registry.counter("stairs." + name, tags).increment((double) count);
    } else if (name.equals(Verdict.VERIFIED.name())) {
      registry.counter("stairs.terms", tags).increment((double) count);
    } else {
      registry.counter("stairs.rejections", tags.and("reason", name)).increment((double) count);
    }
  }

  @Override
  public String toString() {
    return total.counts().isEmpty() ? "it had no work" : total.toString();
  }
}
