package org.collatzstairs.indexer.shard;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.collatzstairs.indexer.store.ShardId;
import org.collatzstairs.transport.client.Polling;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** All shards of an index, asked at once. Safe for many threads. */
public final class Shards {
  private final ShardLayout layout;
  private final List<? extends Shard> all;
  private final @Nullable Map<Integer, String> down;

  public Shards(ShardLayout layout, List<? extends Shard> all) {
    this(layout, all, null);
  }

  private Shards(
      ShardLayout layout, List<? extends Shard> all, @Nullable Map<Integer, String> down) {
    this.layout = layout;
    this.all = all;
    this.down = down;
  }

  /**
   * A view in which a shard that is down counts as empty from then on, with the cause in the map.
   */
  public Shards tolerating(Map<Integer, String> causes) {
    return new Shards(layout, all, causes);
  }

  public ShardLayout layout() {
    return layout;
  }

  /** Each shard's answer, in their order. It blocks. */
  public <T> List<T> ask(Question<T> question) {
    Map<Integer, Question<T>> questions = new HashMap<>();
    IntStream.range(0, all.size()).forEach(shard -> questions.put(shard, question));
    return ask(questions);
  }

  /** The same with a question of its own for each of some shards. */
  public <T> List<T> ask(Map<Integer, Question<T>> questions) {
    // Our own comes last: it is answered on this thread, while the others are on their way.
    return List.copyOf(
        requireNonNull(
                Flux.fromIterable(questions.entrySet())
                    .sort(Comparator.comparing(question -> question.getKey() == layout.shard()))
                    .flatMap(
                        question ->
                            ask(question.getKey(), question.getValue())
                                .map(answer -> Map.entry(question.getKey(), answer)),
                        all.size())
                    .onErrorMap(Polling::firstFailure)
                    .collectMap(Map.Entry::getKey, Map.Entry::getValue, TreeMap::new)
                    .block())
            .values());
  }

  private <T> Mono<T> ask(int shard, Question<T> question) {
    Map<Integer, String> causes = down;
    Mono<T> answer = all.get(shard).ask(question);
    if (causes == null) {
      return answer;
    }
    Mono<T> empty = Mono.fromSupplier(() -> question.empty().apply(new ShardId(shard, all.size())));
    return causes.containsKey(shard)
        ? empty
        : answer.onErrorResume(
            ShardDownException.class,
            e -> {
              causes.put(shard, String.valueOf(e.getMessage()));
              return empty;
            });
  }
}
