package org.collatzstairs.transport.stage;

import java.util.Locale;
import org.collatzstairs.transport.Cluster;
import org.collatzstairs.transport.Topic;

/** The two stages that run the transactional loop. */
public enum Role {
  PRODUCER(Topic.UNITS),
  VERIFIER(Topic.CANDIDATES);

  private final Topic input;

  Role(Topic input) {
    this.input = input;
  }

  Topic input() {
    return input;
  }

  String group(Cluster cluster) {
    return cluster.topicPrefix() + "." + this + "s";
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
