package org.collatzstairs.cli.output;

import java.util.Locale;

/** The formats in which rows are printed. */
public enum Format {
  TABLE,
  JSONL,
  CSV,
  BFILE;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
