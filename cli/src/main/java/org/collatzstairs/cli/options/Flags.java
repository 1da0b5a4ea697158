package org.collatzstairs.cli.options;

import org.collatzstairs.core.read.BadNumberException;
import org.collatzstairs.core.read.Numbers;

/** Checks the values of flags. */
public final class Flags {
  private Flags() {}

  /** A natural number, written in any of the usual ways. */
  public static long natural(String flag, String text, long most) {
    try {
      return within(flag, Numbers.natural(text, 63).longValueExact(), 1, most);
    } catch (BadNumberException e) {
      throw new IllegalArgumentException(flag + ": " + e.getMessage(), e);
    }
  }

  public static long within(String flag, long value, long least, long most) {
    if (value < least || value > most) {
      throw new IllegalArgumentException(
          flag + " runs from " + least + " to " + most + ", got " + value);
    }
    return value;
  }
}
