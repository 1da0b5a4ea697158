package org.collatzstairs.core;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** The definitions, slowly and plainly: what tests hold the product to. */
public final class Plain {
  private static final BigInteger THREE = BigInteger.valueOf(3);

  private Plain() {}

  public static Term term(BigInteger n) {
    StringBuilder parities = new StringBuilder();
    BigInteger x = n;
    while (x.bitCount() != 1) {
      parities.append(x.testBit(0) ? '1' : '0');
      x = x.testBit(0) ? x.multiply(THREE).add(BigInteger.ONE) : x.shiftRight(1);
    }
    int j = parities.length();
    parities.setLength(Math.max(j - 2, 0));
    return new Term(
        n, new Place(j + x.bitLength() - 1, j), Code.parse(parities.reverse().toString()));
  }

  public static List<BigInteger> stair(int stair) {
    return stair == 0
        ? List.of(BigInteger.ONE, BigInteger.TWO, BigInteger.valueOf(4))
        : below(BigInteger.valueOf(8), stair - 1);
  }

  public static List<BigInteger> cell(int k, int j) {
    return below(BigInteger.valueOf(4).pow(k).divide(THREE), j - 1);
  }

  /** Random numbers and near neighbours of the edges of one and two words. */
  public static List<BigInteger> roundWordEdges(long seed) {
    Random random = new Random(seed);
    List<BigInteger> numbers = new ArrayList<>();
    for (int bits : new int[] {8, 31, 54, 55, 56, 60, 61, 62, 63, 64, 65, 127, 128, 129}) {
      for (int i = -40; i <= 40; i++) {
        numbers.add(BigInteger.ONE.shiftLeft(bits).add(BigInteger.valueOf(i)));
        numbers.add(BigInteger.ONE.shiftLeft(bits).divide(THREE).add(BigInteger.valueOf(i)));
        numbers.add(new BigInteger(bits, random).add(BigInteger.ONE));
      }
    }
    return numbers;
  }

  /** The rows of a table among the test resources. */
  public static List<String[]> rows(String resource, String separator) throws IOException {
    try (InputStream in = Plain.class.getResourceAsStream("/" + resource)) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> !line.startsWith("#") && !line.startsWith("n\t"))
          .map(line -> line.split(separator, -1))
          .toList();
    }
  }

  private static List<BigInteger> below(BigInteger start, int depth) {
    List<BigInteger> level = List.of(start);
    for (int i = 0; i < depth; i++) {
      List<BigInteger> next = new ArrayList<>();
      for (BigInteger x : level) {
        next.add(x.shiftLeft(1));
        if (x.mod(BigInteger.valueOf(6)).intValue() == 4) {
          next.add(x.divide(THREE));
        }
      }
      level = next;
    }
    return level.stream().sorted().toList();
  }
}
