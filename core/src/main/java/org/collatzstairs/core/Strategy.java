package org.collatzstairs.core;

import java.util.Locale;

/** How the candidates of a cell are made. */
public enum Strategy {
  /** Follows only valid moves, so every candidate is a term. */
  PRUNED,
  /** Evaluates the paper's closed form for every code; almost no candidate is a term. */
  PAPER;

  /** The name on the wire and on the command line. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
