package org.collatzstairs.system.rig;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads the numbers under one key of the index from its documented format, with none of its code.
 */
final class StoredNumbers {
  private static final int BOUND_AT = 9;

  private StoredNumbers() {}

  static List<BigInteger> of(byte[] key, byte[] value) {
    if (value.length == 0) {
      return List.of(new BigInteger(key, BOUND_AT, key.length - BOUND_AT));
    }
    ByteBuffer gaps = ByteBuffer.wrap(value);
    int small = leb128(gaps).intValueExact();
    List<BigInteger> numbers = new ArrayList<>();
    for (BigInteger n = BigInteger.ZERO; gaps.hasRemaining(); numbers.add(n)) {
      n = n.add(numbers.size() < small ? leb128(gaps) : prefixed(gaps));
    }
    return numbers;
  }

  private static BigInteger leb128(ByteBuffer in) {
    byte low = in.get();
    BigInteger digit = BigInteger.valueOf(low & 0x7f);
    return low < 0 ? leb128(in).shiftLeft(7).add(digit) : digit;
  }

  private static BigInteger prefixed(ByteBuffer in) {
    byte[] bytes = new byte[in.getShort()];
    in.get(bytes);
    return new BigInteger(bytes);
  }
}
