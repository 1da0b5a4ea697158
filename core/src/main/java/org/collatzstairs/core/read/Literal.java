package org.collatzstairs.core.read;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.regex.Pattern;

/** Reads one written number inside an expression: its base, grouping, decimals and exponent. */
final class Literal {
  static final Pattern PATTERN =
      Pattern.compile(
          "0[xX][0-9a-fA-F][0-9a-fA-F_]*+|0[bB][01][01_]*+|[0-9][0-9_,.' ]*+(?:[eE][+-]?[0-9]++)?");

  private static final Pattern EXPONENT_MARK = Pattern.compile("[eE]");
  private static final Pattern SEPARATOR = Pattern.compile("[,.' ]");

  private final Expression expression;

  Literal(Expression expression) {
    this.expression = expression;
  }

  BigInteger value(String written) {
    String text = written.replace("_", "");
    if (text.regionMatches(true, 0, "0x", 0, 2)) {
      return digits(text.substring(2), 16);
    }
    if (text.regionMatches(true, 0, "0b", 0, 2)) {
      return digits(text.substring(2), 2);
    }
    String[] parts = EXPONENT_MARK.split(text, -1);
    String mantissa = parts[0];
    int mark = decimalMark(mantissa, parts.length > 1);
    String whole = ungroup(mark < 0 ? mantissa : mantissa.substring(0, mark));
    String decimals = mark < 0 ? "" : mantissa.substring(mark + 1);
    BigInteger value = digits(whole + decimals, 10);
    BigInteger shift = BigInteger.valueOf(-decimals.length());
    if (parts.length > 1) {
      BigInteger exponent = digits(parts[1].replaceFirst("[+-]", ""), 10);
      shift = parts[1].startsWith("-") ? shift.subtract(exponent) : shift.add(exponent);
      // Programs print E+19 and long mantissas; people type 1e20 and 1.5e6.
      if ((parts[1].startsWith("+") || decimals.length() > 2)
          && (shift.signum() > 0 || exponent.compareTo(BigInteger.valueOf(15)) >= 0)) {
        throw expression.refuse(
            "looks rounded by a spreadsheet, so its last digits are lost: save the column as text,"
                + " or write every digit");
      }
    }
    if (shift.signum() >= 0) {
      return value.multiply(expression.power(BigInteger.TEN, shift));
    }
    BigInteger places = shift.negate().min(BigInteger.valueOf(mantissa.length()));
    BigInteger[] division = value.divideAndRemainder(BigInteger.TEN.pow(places.intValue()));
    if (division[1].signum() != 0) {
      throw expression.refuse("is not a whole number");
    }
    return division[0];
  }

  /** Where the decimal point or comma is, or -1 if every separator groups digits. */
  private int decimalMark(String text, boolean hasExponent) {
    int mark = Math.max(text.lastIndexOf('.'), text.lastIndexOf(','));
    if (mark < 0
        || text.indexOf(text.charAt(mark)) != mark
        || SEPARATOR.matcher(text).find(mark + 1)) {
      return -1;
    }
    String before = text.substring(0, mark);
    int decimals = text.length() - mark - 1;
    if (hasExponent || SEPARATOR.matcher(before).find()) {
      return mark;
    }
    boolean couldGroup = !before.startsWith("0") && before.length() <= decimals;
    if (text.charAt(mark) == ',') {
      return decimals == 0 || (couldGroup && (decimals == 3 || decimals == 6)) ? -1 : mark;
    }
    if (couldGroup && decimals == 3) {
      throw expression.refuse(
          "is ambiguous: the point may mark decimals or thousands; leave it out");
    }
    return mark;
  }

  /** The digits, if one kind of separator parts them in threes, in sixes or the Indian way. */
  private String ungroup(String text) {
    String[] groups = SEPARATOR.split(text, -1);
    if (groups.length == 1) {
      return text;
    }
    int width = groups[1].length();
    boolean regular =
        (width == 2 || width == 3 || width == 6)
            && groups[0].length() <= width
            && groups[groups.length - 1].length() == Math.max(width, 3)
            && Arrays.stream(groups, 1, groups.length - 1).allMatch(g -> g.length() == width)
            && text.chars().filter(c -> !Character.isDigit(c)).distinct().count() == 1;
    if (!regular) {
      throw expression.refuse("is not one number: its digits are not in groups of three or six");
    }
    return String.join("", groups);
  }

  private BigInteger digits(String digits, int radix) {
    int zeros = 0;
    while (zeros < digits.length() - 1 && digits.charAt(zeros) == '0') {
      zeros++;
    }
    long milliBitsPerDigit = radix == 10 ? 3321 : radix == 16 ? 4000 : 1000;
    expression.requireRoom((digits.length() - zeros - 1) * milliBitsPerDigit / 1000);
    return byHalves(digits.substring(zeros), radix);
  }

  /** BigInteger's own constructor takes quadratic time. */
  private static BigInteger byHalves(String digits, int radix) {
    if (digits.length() <= 2000) {
      return new BigInteger(digits, radix);
    }
    int low = digits.length() / 2;
    BigInteger high = byHalves(digits.substring(0, digits.length() - low), radix);
    int twos = Integer.numberOfTrailingZeros(radix);
    return high.multiply(BigInteger.valueOf(radix >> twos).pow(low))
        .shiftLeft(twos * low)
        .add(byHalves(digits.substring(digits.length() - low), radix));
  }
}
