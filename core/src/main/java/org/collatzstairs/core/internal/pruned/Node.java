package org.collatzstairs.core.internal.pruned;

import java.math.BigInteger;
import java.util.Deque;
import java.util.Optional;
import org.collatzstairs.core.Code;
import org.collatzstairs.core.Scope;

/**
 * A number in the tree of codes.
 *
 * @param value the number
 * @param code the code that leads to it
 */
public record Node(BigInteger value, Code code) {
  private static final BigInteger THREE = BigInteger.valueOf(3);

  /** The node that a code leads to in a cell, if every move is valid. */
  public static Optional<Node> at(Scope.Cell cell, Code code) {
    BigInteger x = cell.origin();
    for (int i = code.length() - 1; i >= 0; i--) {
      if (code.bit(i) == 1 && !forks(x)) {
        return Optional.empty();
      }
      x = code.bit(i) == 1 ? x.divide(THREE) : x.shiftLeft(1);
    }
    return Optional.of(new Node(x, code));
  }

  /** A multiple of 3 has one descendant at every depth. */
  public boolean isChain() {
    return value.mod(THREE).signum() == 0;
  }

  /** Pushes the children so that they pop in the order of their codes. */
  public void pushChildren(Deque<Node> stack) {
    if (forks(value)) {
      stack.push(new Node(value.divide(THREE), code.append(1, 1)));
    }
    stack.push(new Node(value.shiftLeft(1), code.append(0, 1)));
  }

  private static boolean forks(BigInteger x) {
    return !x.testBit(0) && x.mod(THREE).intValue() == 1;
  }
}
