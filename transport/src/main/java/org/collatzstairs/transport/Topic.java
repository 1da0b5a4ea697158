package org.collatzstairs.transport;

/** The topics of a pipeline, in the order of its flow. */
public enum Topic {
  JOBS,
  UNITS,
  CANDIDATES,
  VERIFIED,
  REJECTED
}
