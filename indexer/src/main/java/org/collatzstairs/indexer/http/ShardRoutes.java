package org.collatzstairs.indexer.http;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.collatzstairs.core.Scope;
import org.collatzstairs.indexer.remote.RemoteShard;
import org.collatzstairs.indexer.shard.LocalShard;
import org.collatzstairs.indexer.shard.Question;
import org.collatzstairs.indexer.store.Index;

/** The other side of {@link RemoteShard}: each {@link Question}, read back from its request. */
final class ShardRoutes {
  private static final Map<String, Function<Request, Question<?>>> QUESTIONS =
      Map.of(
          "state", request -> Question.state(knownTopics(request)),
          "counts",
              request ->
                  Question.counts(
                      request.has("cells"),
                      request.integer("after", 0, 4 * Scope.MAX_INDEX, -1),
                      request.integer("limit", 1, Scope.MAX_INDEX, 1)),
          "jobs", request -> Question.jobs(request.list("ids")),
          "numbers",
              request ->
                  Question.numbers(
                      scope(request), request.after(), request.integer("limit", 1, 10_001, 1)),
          "absent", request -> Question.absent(request.naturals("n")));

  private ShardRoutes() {}

  static List<Route> of(Index index, LocalShard own, Pools pools) {
    return QUESTIONS.entrySet().stream()
        .map(
            question ->
                Route.of(
                    RemoteShard.ROUTES + question.getKey(),
                    pools.own,
                    request ->
                        Reply.internal(
                            new RemoteShard.Envelope(
                                index.shard(),
                                index.checkpoint().origin(),
                                question.getValue().apply(request).local().apply(own)))))
        .toList();
  }

  /** The topics that the sender of a request knows. Release 0.2.0 does not name them. */
  static List<String> knownTopics(Request request) {
    return request.has("topics")
        ? request.list("topics")
        : List.of("JOBS", "VERIFIED", "SURVEYS", "SURVEYED");
  }

  private static Scope scope(Request request) {
    if (request.has("stair")) {
      return request.stair("stair");
    }
    return request.has("k") ? request.cell() : request.range();
  }
}
