package org.collatzstairs.core.internal.pruned;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import org.collatzstairs.core.Candidate;
import org.collatzstairs.core.Code;
import org.collatzstairs.core.Scope;

/**
 * Stands on one term of a branch after another. The walk is depth first, in words wherever all that
 * lies below a node fits one. One thread owns it.
 */
public final class PrunedWalk {
  private final Scope.Cell cell;
  private final Deque<Node> nodes = new ArrayDeque<>();

  // The word walk below one node: a stack of value, moves made and moves left.
  private final long[] values = new long[64];
  private final long[] moves = new long[64];
  private final int[] movesLeft = new int[64];
  private int height;

  private long word;
  private BigInteger beyondWord = BigInteger.ZERO;
  private Code prefix = Code.EMPTY;
  private long lastMoves;

  PrunedWalk(Scope.Cell cell, Code start) {
    this.cell = cell;
    Node.at(cell, start).ifPresent(nodes::push);
  }

  /** Every node has a term below it, if only by doubling. */
  boolean hasNext() {
    return height > 0 || !nodes.isEmpty();
  }

  /** Goes to the next term, or returns false if there is none. */
  public boolean advance() {
    if (height == 0) {
      return advanceInNodes();
    }
    advanceInWords();
    return true;
  }

  /** The number, or 0 if only {@link #n} can give it. */
  public long word() {
    return word;
  }

  /** The number. */
  public BigInteger n() {
    return word == 0 ? beyondWord : BigInteger.valueOf(word);
  }

  /** The code without its {@link #lastMoves}. */
  public Code prefix() {
    return prefix;
  }

  /** The rest of the code, which has as many moves as the prefix lacks: at most 62. */
  public long lastMoves() {
    return lastMoves;
  }

  /** The claim that the term makes. */
  public Candidate candidate() {
    Code code = word == 0 ? prefix : prefix.append(lastMoves, cell.codeLength() - prefix.length());
    return new Candidate(n(), BigInteger.ONE, cell.j(), cell.k(), code);
  }

  private boolean advanceInNodes() {
    for (Node node = nodes.poll(); node != null; node = nodes.poll()) {
      int left = cell.codeLength() - node.code().length();
      if (node.value().bitLength() + left <= 63) {
        prefix = node.code();
        push(node.value().longValue(), 0, left);
        advanceInWords();
        return true;
      }
      if (left == 0 || node.isChain()) {
        word = 0;
        beyondWord = node.value().shiftLeft(left);
        prefix = node.code().appendZeros(left);
        lastMoves = 0;
        return true;
      }
      node.pushChildren(nodes);
    }
    return false;
  }

  private void advanceInWords() {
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
    word = x << left;
    lastMoves = made;
  }

  private void push(long value, long made, int left) {
    values[height] = value;
    moves[height] = made;
    movesLeft[height++] = left;
  }
}
