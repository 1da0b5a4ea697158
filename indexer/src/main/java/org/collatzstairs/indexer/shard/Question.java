package org.collatzstairs.indexer.shard;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import org.collatzstairs.core.Scope;
import org.collatzstairs.indexer.store.ShardId;
import tools.jackson.core.type.TypeReference;

/**
 * Something that a shard says of its own part of the index.
 *
 * @param local how the shard finds the answer
 * @param requests the paths that ask a shard elsewhere; a long question takes several
 * @param type of each answer, as JSON
 * @param join makes one of the answers to two of those requests
 * @param empty the answer of a shard that holds nothing
 * @param <T> the answer
 */
public record Question<T>(
    Function<LocalShard, T> local,
    Supplier<List<String>> requests,
    TypeReference<T> type,
    BinaryOperator<T> join,
    Function<ShardId, T> empty) {
  public static final Question<ShardState> STATE = state(ShardState.KNOWN_TOPICS);

  /** Within the 64 KiB that the server allows a request line. */
  private static final int REQUEST_BYTES = 50_000;

  /** The state {@link ShardState#within} some topics. */
  public static Question<ShardState> state(List<String> topics) {
    return new Question<>(
        shard -> shard.state().within(topics),
        () -> List.of("state?topics=" + String.join(",", topics)),
        new TypeReference<>() {},
        (first, last) -> last,
        ShardState::empty);
  }

  /**
   * The counts of the stairs above {@code after}, each followed by its cells if they are asked for.
   * After a full page comes one more stair, to show that there is one.
   */
  public static Question<List<CountRow>> counts(boolean withCells, int after, int limit) {
    return ofList(
        shard -> shard.counts(withCells, after, limit),
        () ->
            List.of(
                "counts?cells="
                    + (withCells ? "yes" : "")
                    + "&limit="
                    + limit
                    + (after < 0 ? "" : "&after=" + after)),
        new TypeReference<>() {});
  }

  /**
   * For the jobs of terms that it knows among these, or among all if none is named: its terms of a
   * stair or cell, or the numbers of a range before the first that it lacks.
   */
  public static Question<Map<String, Long>> jobs(List<String> ids) {
    return new Question<>(
        shard -> shard.jobs(ids),
        () -> inRequests("jobs?ids=", ids),
        new TypeReference<>() {},
        (some, more) -> {
          some.putAll(more);
          return some;
        },
        id -> Map.of());
  }

  public static Question<List<BigInteger>> numbers(Scope scope, BigInteger after, int limit) {
    return ofList(
        shard -> shard.numbers(scope, after, limit),
        () -> List.of("numbers?" + parameters(scope) + "&after=" + after + "&limit=" + limit),
        new TypeReference<>() {});
  }

  public static Question<List<BigInteger>> absent(List<BigInteger> numbers) {
    return ofList(
        shard -> shard.absent(numbers),
        () -> inRequests("absent?n=", numbers),
        new TypeReference<>() {});
  }

  /** The values after a path, separated by commas, in as many requests as they need. */
  public static List<String> inRequests(String path, List<?> values) {
    List<String> requests = new ArrayList<>();
    StringJoiner request = new StringJoiner(",", path, "");
    for (Object value : values) {
      if (request.length() > REQUEST_BYTES) {
        requests.add(request.toString());
        request = new StringJoiner(",", path, "");
      }
      request.add(value.toString());
    }
    requests.add(request.toString());
    return requests;
  }

  private static <E> Question<List<E>> ofList(
      Function<LocalShard, List<E>> local,
      Supplier<List<String>> requests,
      TypeReference<List<E>> type) {
    return new Question<>(
        local,
        requests,
        type,
        (some, more) -> {
          some.addAll(more);
          return some;
        },
        id -> List.of());
  }

  private static String parameters(Scope scope) {
    if (scope instanceof Scope.Range range) {
      return "from=" + range.from() + "&to=" + range.to();
    }
    return scope instanceof Scope.Cell cell
        ? "k=" + cell.k() + "&j=" + cell.j()
        : "stair=" + ((Scope.Stair) scope).stair();
  }
}
