package org.collatzstairs.transport;

/**
 * The topics of a pipeline: those of terms, of surveys, of small jobs and of searches, each in the
 * order of the flow.
 */
public enum Topic {
  JOBS,
  UNITS,
  CANDIDATES,
  VERIFIED,
  REJECTED,
  SURVEYS,
  BLOCKS,
  CLAIMS,
  SURVEYED,
  COMPLETED,
  EXPRESS_PARTS,
  EXPRESS_CLAIMS,
  SEARCHES,
  SEARCH_PARTS,
  SEARCH_CLAIMS,
  SEARCHED
}
