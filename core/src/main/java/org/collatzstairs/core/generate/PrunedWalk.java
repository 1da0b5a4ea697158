package org.collatzstairs.core.generate;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import org.collatzstairs.core.Candidate;
import org.collatzstairs.core.Code;
import org.collatzstairs.core.Scope;
import org.jspecify.annotations.Nullable;

/**
 * The terms of a cell below one node, in the order of their codes. The walk is depth first, in
 * words wherever all that lies below a node fits one.
 */
final class PrunedWalk extends Cursor<Candidate> {
  private final Scope.Cell cell;
  private final Deque<Node> nodes = new ArrayDeque<>();

  // The word walk below one node: its code, and a stack of value, moves made and moves left.
  private Code prefix = Code.EMPTY;
  private final long[] values = new long[64];
  private final long[] moves = new long[64];
  private final int[] movesLeft = new int[64];
  private int height;

  PrunedWalk(Scope.Cell cell, Node start) {
    this.cell = cell;
    nodes.push(start);
  }

  @Override
  @Nullable Candidate advance() {
    while (height == 0) {
      Node node = nodes.poll();
      if (node == null) {
        return null;
      }
      int left = cell.codeLength() - node.code().length();
      if (node.value().bitLength() + left <= 63) {
        prefix = node.code();
        push(node.value().longValue(), 0, left);
      } else if (left == 0 || node.isChain()) {
        return candidate(node.value().shiftLeft(left), node.code().appendZeros(left));
      } else {
        node.pushChildren(nodes);
      }
    }
    return advanceInWords();
  }

  private Candidate advanceInWords() {
    height--;
    long x = values[height];
    long made = moves[height];
    int left = movesLeft[height];
    int residue = (int) (x % 3);
    if (residue != 0) {
      // Doubling swaps the residues 1 and 2, so from the first even 1 every second value forks.
      for (int doublings = residue == 2 ? 1 : 2 * (int) (x & 1); doublings < left; doublings += 2) {
        int after = left - doublings - 1;
        push((x << doublings) / 3, made | (1L << after), after);
      }
    }
    return candidate(
        BigInteger.valueOf(x << left), prefix.append(made, cell.codeLength() - prefix.length()));
  }

  private void push(long value, long made, int left) {
    values[height] = value;
    moves[height] = made;
    movesLeft[height++] = left;
  }

  private Candidate candidate(BigInteger n, Code code) {
    return new Candidate(n, BigInteger.ONE, cell.j(), cell.k(), code);
  }
}
