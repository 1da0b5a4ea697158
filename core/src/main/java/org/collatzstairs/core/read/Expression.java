package org.collatzstairs.core.read;

import java.math.BigInteger;
import java.text.Normalizer;
import java.util.regex.Matcher;

/**
 * Evaluates one expression by recursive descent, refusing what is too large before computing it.
 */
final class Expression {
  private static final int MAX_DEPTH = 64;

  /** Room for a value on the way that is a little larger than the result, as in 2^8192-1. */
  private static final int SPARE_BITS = 64;

  private final String typed;
  private final String text;
  private final int maxBits;
  private int at;
  private int depth;

  Expression(String typed, int maxBits) {
    this.typed = typed;
    this.maxBits = maxBits;
    // Superscripts are exponents; the normal form would run them into the base.
    String powers = typed.replaceAll("[\u2070\u00b9\u00b2\u00b3\u2074-\u2079]+", "^$0");
    this.text =
        Normalizer.normalize(powers, Normalizer.Form.NFKC)
            .replaceAll("\\p{Cf}", "")
            .replace('\u2212', '-')
            .replace('\u2013', '-')
            .replace('\u2019', '\'')
            .replace('\u00d7', '*')
            .replace("**", "^")
            .strip();
  }

  BigInteger evaluate() {
    if (text.isEmpty()) {
      throw refuse("is empty: a number is needed");
    }
    BigInteger value = sum();
    if (at < text.length()) {
      throw unexpected();
    }
    if (value.bitLength() > maxBits) {
      throw tooLarge();
    }
    return value;
  }

  private BigInteger sum() {
    BigInteger value = product();
    while (true) {
      if (take('+')) {
        value = value.add(product());
      } else if (take('-')) {
        value = value.subtract(product());
      } else {
        return value;
      }
    }
  }

  private BigInteger product() {
    BigInteger value = signed();
    while (true) {
      if (take('*')) {
        BigInteger factor = signed();
        requireRoom(value.bitLength() + factor.bitLength() - 1L);
        value = value.multiply(factor);
      } else if (take('/')) {
        BigInteger divisor = signed();
        if (divisor.signum() == 0) {
          throw refuse("divides by zero");
        }
        BigInteger[] division = value.divideAndRemainder(divisor);
        if (division[1].signum() != 0) {
          throw refuse("is not a whole number: a division leaves a remainder");
        }
        value = division[0];
      } else {
        return value;
      }
    }
  }

  private BigInteger signed() {
    if (++depth > MAX_DEPTH) {
      throw refuse("is nested deeper than " + MAX_DEPTH + " levels");
    }
    BigInteger value;
    if (take('-')) {
      value = signed().negate();
    } else if (take('+')) {
      value = signed();
    } else {
      value = atom();
      if (take('^')) {
        value = power(value, signed());
      }
    }
    depth--;
    return value;
  }

  private BigInteger atom() {
    if (take('(')) {
      BigInteger value = sum();
      if (!take(')')) {
        throw unexpected();
      }
      return value;
    }
    Matcher literal = Literal.PATTERN.matcher(text).region(at, text.length());
    if (!literal.lookingAt()) {
      throw unexpected();
    }
    at = literal.end();
    return new Literal(this).value(literal.group().strip());
  }

  BigInteger power(BigInteger base, BigInteger exponent) {
    if (exponent.signum() < 0) {
      throw refuse("is not a whole number: an exponent is negative");
    }
    int bits = base.abs().bitLength();
    if (bits <= 1) {
      return base.pow(exponent.signum() == 0 ? 0 : exponent.testBit(0) ? 1 : 2);
    }
    if (exponent.bitLength() > 30) {
      throw tooLarge();
    }
    // The leading bits, raised to the 256th power, bound the logarithm from below within 1/256.
    int dropped = Math.max(bits - 16, 0);
    long scaledLog = base.abs().shiftRight(dropped).pow(256).bitLength() - 1L;
    requireRoom(dropped * exponent.longValue() + scaledLog * exponent.longValue() / 256);
    return base.pow(exponent.intValue());
  }

  void requireRoom(long bits) {
    if (bits > (long) maxBits + SPARE_BITS) {
      throw tooLarge();
    }
  }

  BadNumberException refuse(String cause) {
    return new BadNumberException(typed, cause, false);
  }

  private boolean take(char symbol) {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    boolean found = at < text.length() && text.charAt(at) == symbol;
    if (found) {
      at++;
    }
    return found;
  }

  private BadNumberException unexpected() {
    return refuse(
        "is not a number: "
            + (at < text.length()
                ? "it cannot be read from character " + (at + 1)
                : "it ends early")
            + "; write it like 27, 1,234,567 or 2^100-1");
  }

  private BadNumberException tooLarge() {
    return new BadNumberException(typed, "is too large: the limit is " + maxBits + " bits", true);
  }
}
