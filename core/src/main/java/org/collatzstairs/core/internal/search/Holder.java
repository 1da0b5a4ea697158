package org.collatzstairs.core.internal.search;

import java.math.BigInteger;

/**
 * A number that may hold a record.
 *
 * @param n the number
 * @param value its steps, peak or glide
 */
public record Holder(long n, BigInteger value) {
  public Holder(long n, long value) {
    this(n, BigInteger.valueOf(value));
  }
}
