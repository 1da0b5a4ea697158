package org.collatzstairs.indexer.shard;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.collatzstairs.indexer.store.Checkpoint;
import org.collatzstairs.indexer.store.ShardId;
import org.collatzstairs.transport.Topic;

/**
 * How far one shard has come.
 *
 * @param id which it is
 * @param origin what it is made from
 * @param positions where it goes on in each partition that it reads
 * @param totals its counts of records
 * @param frontier the first of its own numbers that it lacks
 * @param recordHolders those among its own numbers
 * @param following whether it has found that the log still holds what it read, and reads on
 * @param settled whether its frontier and range jobs have caught up with those positions
 * @param unread the topics that it has given up
 */
public record ShardState(
    ShardId id,
    Checkpoint.Origin origin,
    Map<Topic, Map<Integer, Long>> positions,
    Checkpoint.Totals totals,
    BigInteger frontier,
    List<BigInteger> recordHolders,
    boolean following,
    boolean settled,
    Set<Topic> unread) {

  /** Whoever asks for a state names these. */
  public static final List<String> KNOWN_TOPICS =
      Stream.of(Topic.values()).map(Topic::name).toList();

  /** A shard of release 0.2.0 does not tell what it leaves unread. */
  public ShardState {
    unread = Objects.requireNonNullElse(unread, Set.of());
  }

  /** What stands in for a shard that is down, in the one answer that may be partial: the status. */
  static ShardState empty(ShardId id) {
    return new ShardState(
        id,
        new Checkpoint.Origin("", "", 0, ""),
        Map.of(),
        Checkpoint.Totals.NONE,
        BigInteger.ONE,
        List.of(),
        false,
        false,
        Set.of());
  }

  /** The state in the topics of these names alone, for an older release cannot read others. */
  public ShardState within(List<String> names) {
    Predicate<Topic> topics = topic -> names.contains(topic.name());
    return new ShardState(
        id,
        origin,
        positions.keySet().stream()
            .filter(topics)
            .collect(Collectors.toMap(topic -> topic, this::positionsIn)),
        totals,
        frontier,
        recordHolders,
        following,
        settled,
        unread.stream().filter(topics).collect(Collectors.toSet()));
  }

  public Map<Integer, Long> positionsIn(Topic input) {
    return positions.getOrDefault(input, Map.of());
  }

  /** The records below these ends that it has yet to read. */
  public long lag(Map<Topic, Map<Integer, Long>> ends) {
    long lag = 0;
    for (Map.Entry<Topic, Map<Integer, Long>> input : ends.entrySet()) {
      for (Map.Entry<Integer, Long> end : input.getValue().entrySet()) {
        if (!unread.contains(input.getKey()) && id.reads(input.getKey(), end.getKey())) {
          lag +=
              Math.max(
                  end.getValue() - positionsIn(input.getKey()).getOrDefault(end.getKey(), 0L), 0);
        }
      }
    }
    return lag;
  }

  /** The sum of its positions, which rises whenever it reads on. */
  public long recordsRead() {
    return positions.values().stream()
        .flatMap(offsets -> offsets.values().stream())
        .mapToLong(Long::longValue)
        .sum();
  }

  /** The smallest number that the shards together lack. */
  public static BigInteger frontierOf(List<ShardState> states) {
    return states.stream().map(ShardState::frontier).reduce(BigInteger::min).orElseThrow();
  }
}
