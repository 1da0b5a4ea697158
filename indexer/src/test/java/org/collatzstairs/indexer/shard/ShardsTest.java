package org.collatzstairs.indexer.shard;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import reactor.core.Exceptions;
import reactor.core.publisher.Mono;

class ShardsTest {
  /** Reactor joins the errors that reach a flatMap together, as two time-outs can. */
  @Test
  void shardsThatFailAtTheSameMomentAreStillDown() {
    Shard joined =
        new Shard() {
          @Override
          public <T> Mono<T> ask(Question<T> question) {
            return Mono.error(
                Exceptions.multiple(new ShardDownException("one"), new ShardDownException("two")));
          }
        };
    Shards shards = new Shards(ShardLayout.SINGLE, List.of(joined));
    assertThatThrownBy(() -> shards.ask(Question.STATE)).isInstanceOf(ShardDownException.class);
  }
}
