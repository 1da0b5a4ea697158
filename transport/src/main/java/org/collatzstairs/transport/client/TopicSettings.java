package org.collatzstairs.transport.client;

import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.TopicConfig;
import org.collatzstairs.transport.Topic;

/** The settings that each topic is created with, and those that would lose its data. */
final class TopicSettings {
  private static final String NEVER = "-1";
  private static final Set<Topic> COMPACTED =
      Set.of(Topic.JOBS, Topic.VERIFIED, Topic.SURVEYS, Topic.SEARCHES, Topic.COMPLETED);
  private static final Set<Topic> QUEUES =
      Set.of(
          Topic.UNITS,
          Topic.CANDIDATES,
          Topic.BLOCKS,
          Topic.CLAIMS,
          Topic.SEARCH_PARTS,
          Topic.SEARCH_CLAIMS,
          Topic.EXPRESS_PARTS,
          Topic.EXPRESS_CLAIMS);

  /** Above the 50 MB that managed clusters commonly ask for. */
  private static final int LARGE_SEGMENT_BYTES = 64 << 20;

  /** How many of three replicas must have a record before it is acknowledged. */
  static final int USUAL_IN_SYNC = 2;

  /**
   * How long compaction keeps transaction markers. A replica that is away for longer misses them,
   * and then takes aborted records for committed ones, or the other way round.
   */
  private static final Duration MARKERS_KEPT = Duration.ofDays(36_500);

  /** Long enough for any replica, and short enough for a policy that sets a limit. */
  private static final Duration MARKERS_KEPT_AT_LEAST = Duration.ofDays(365);

  private TopicSettings() {}

  /** A topic that gets little work has one partition. */
  static int partitions(Topic topic, int asked) {
    return Set.of(
                Topic.SURVEYS,
                Topic.SURVEYED,
                Topic.SEARCHES,
                Topic.SEARCHED,
                Topic.COMPLETED,
                Topic.EXPRESS_PARTS,
                Topic.EXPRESS_CLAIMS)
            .contains(topic)
        ? 1
        : asked;
  }

  /** What keeps the data. No policy talks us out of these. */
  static Map<String, String> essential(Topic topic) {
    boolean expires = topic == Topic.REJECTED;
    Map<String, String> settings = new HashMap<>();
    settings.put(
        TopicConfig.CLEANUP_POLICY_CONFIG, COMPACTED.contains(topic) ? "compact" : "delete");
    settings.put(
        TopicConfig.RETENTION_MS_CONFIG, expires ? "" + Duration.ofDays(7).toMillis() : NEVER);
    settings.put(TopicConfig.RETENTION_BYTES_CONFIG, expires ? "" + (256 << 20) : NEVER);
    return settings;
  }

  static Map<String, String> preferred(Topic topic, int minInSyncReplicas) {
    boolean expires = topic == Topic.REJECTED;
    Map<String, String> settings = essential(topic);
    settings.put(TopicConfig.UNCLEAN_LEADER_ELECTION_ENABLE_CONFIG, "false");
    settings.put(TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG, "" + minInSyncReplicas);
    if (COMPACTED.contains(topic)) {
      settings.put(TopicConfig.DELETE_RETENTION_MS_CONFIG, "" + MARKERS_KEPT.toMillis());
    }
    if (expires || QUEUES.contains(topic)) {
      // The disk is freed a segment at a time.
      settings.put(TopicConfig.SEGMENT_BYTES_CONFIG, "" + ((expires ? 32 : 4) << 20));
    }
    return settings;
  }

  /**
   * The settings to try in turn against a cluster's policy. Retention and cleanup are in all of
   * them; a default that stands in for another setting is reported later if it would lose data.
   */
  static Set<Map<String, String>> choices(Topic topic, int minInSyncReplicas) {
    String unclean = TopicConfig.UNCLEAN_LEADER_ELECTION_ENABLE_CONFIG;
    String inSync = TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG;
    Set<Map<String, String>> choices = new LinkedHashSet<>();
    for (List<String> left :
        List.of(List.<String>of(), List.of(unclean), List.of(inSync), List.of(unclean, inSync))) {
      Map<String, String> settings = preferred(topic, minInSyncReplicas);
      left.forEach(settings::remove);
      choices.add(Map.copyOf(settings));
      settings.replace(TopicConfig.SEGMENT_BYTES_CONFIG, "" + LARGE_SEGMENT_BYTES);
      settings.replace(
          TopicConfig.DELETE_RETENTION_MS_CONFIG, "" + MARKERS_KEPT_AT_LEAST.toMillis());
      choices.add(Map.copyOf(settings));
      settings.remove(TopicConfig.SEGMENT_BYTES_CONFIG);
      settings.remove(TopicConfig.DELETE_RETENTION_MS_CONFIG);
      choices.add(Map.copyOf(settings));
    }
    return choices;
  }

  static boolean losesData(Topic topic, int replicas, ConfigEntry entry, Config config) {
    String policy = config.get(TopicConfig.CLEANUP_POLICY_CONFIG).value();
    return topic != Topic.REJECTED
        && switch (entry.name()) {
          case TopicConfig.RETENTION_MS_CONFIG, TopicConfig.RETENTION_BYTES_CONFIG ->
              policy.contains("delete") && !entry.value().equals(NEVER);
          case TopicConfig.CLEANUP_POLICY_CONFIG ->
              policy.contains("compact") && QUEUES.contains(topic);
          case TopicConfig.UNCLEAN_LEADER_ELECTION_ENABLE_CONFIG -> entry.value().equals("true");
          case TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG ->
              replicas > USUAL_IN_SYNC && Integer.parseInt(entry.value()) < USUAL_IN_SYNC;
          case TopicConfig.DELETE_RETENTION_MS_CONFIG ->
              replicas > 1
                  && policy.contains("compact")
                  && Long.parseLong(entry.value()) < MARKERS_KEPT_AT_LEAST.toMillis();
          default -> false;
        };
  }
}
