package org.collatzstairs.core.generate;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.collatzstairs.core.Code;
import org.collatzstairs.core.Place;
import org.collatzstairs.core.Scope;
import org.collatzstairs.core.Selection;
import org.collatzstairs.core.Strategy;
import org.collatzstairs.core.internal.pruned.Node;
import org.jspecify.annotations.Nullable;

/** Cuts scopes into slices of at most about 100,000 candidates, and fewer where lines are long. */
public final class Slicer {
  private Slicer() {}

  /**
   * The slices of a scope, lazily, less those that would yield nothing but terms in {@code skip}.
   */
  public static Iterable<Slice> slices(Scope scope, Strategy strategy, Selection skip) {
    if (scope instanceof Scope.Range range) {
      return () -> spans(range, skip);
    }
    if (scope instanceof Scope.Cell cell) {
      return () -> branches(cell, strategy, skip);
    }
    Scope.Stair stair = (Scope.Stair) scope;
    return () ->
        Cursor.flatMap(
            Stream.concat(powersOfTwo(stair, skip), stair.cells()).iterator(),
            part -> slices(part, strategy, skip).iterator());
  }

  /** Whether a slice is no larger than those that {@link #slices} makes. */
  public static boolean isBounded(Slice slice) {
    if (slice instanceof Slice.Span span) {
      return span.range().size().compareTo(spanWidth(span.range().to())) <= 0;
    }
    Slice.Branch branch = (Slice.Branch) slice;
    return branch.cell().codeLength() - branch.prefix().length()
            <= freeMoves(branch.cell(), branch.strategy())
        || (branch.strategy() == Strategy.PRUNED
            && Node.at(branch.cell(), branch.prefix()).map(Node::isChain).orElse(false));
  }

  private static Stream<Scope> powersOfTwo(Scope.Stair stair, Selection skip) {
    int steps = stair.stair() + 2;
    return IntStream.rangeClosed(stair.stair() == 0 ? 0 : steps, steps)
        .filter(exponent -> !skip.covers(new Place(exponent, 0)))
        .mapToObj(BigInteger.ONE::shiftLeft)
        .map(n -> new Scope.Range(n, n));
  }

  private static Iterator<Slice> spans(Scope.Range range, Selection skip) {
    return new Cursor<>() {
      private BigInteger from = range.from();

      @Override
      @Nullable Slice advance() {
        BigInteger last = range.to();
        for (Scope.Range skipped : skip.ranges()) {
          if (skipped.contains(from)) {
            from = skipped.to().add(BigInteger.ONE);
          } else if (skipped.from().compareTo(from) > 0) {
            last = last.min(skipped.from().subtract(BigInteger.ONE));
          }
        }
        if (from.compareTo(last) > 0) {
          return null;
        }
        BigInteger width = spanWidth(from.add(spanWidth(from)));
        Scope.Range piece =
            new Scope.Range(from, last.min(from.add(width).subtract(BigInteger.ONE)));
        from = piece.to().add(BigInteger.ONE);
        return new Slice.Span(piece);
      }
    };
  }

  /** About 4 MB of lines: a code has 7 to 14 moves for each bit of its number. */
  private static BigInteger spanWidth(BigInteger n) {
    return BigInteger.valueOf(Math.max(1, 4_000_000 / (60 + 10L * n.bitLength())));
  }

  private static Iterator<Slice> branches(Scope.Cell cell, Strategy strategy, Selection skip) {
    int prefixLength = Math.max(cell.codeLength() - freeMoves(cell, strategy), 0);
    if (strategy == Strategy.PAPER) {
      BigInteger prefixes = BigInteger.ONE.shiftLeft(prefixLength);
      // Counting on from 2^length keeps the leading zeros.
      return Stream.iterate(prefixes, p -> p.bitLength() == prefixLength + 1, BigInteger.ONE::add)
          .<Slice>map(p -> new Slice.Branch(strategy, cell, Code.parse(p.toString(2).substring(1))))
          .iterator();
    }
    Deque<Node> nodes = new ArrayDeque<>();
    if (!skip.covers(new Place(cell.stair() + 2, cell.j()))) {
      nodes.push(new Node(cell.origin(), Code.EMPTY));
    }
    return new Cursor<>() {
      @Override
      @Nullable Slice advance() {
        for (Node node = nodes.poll(); node != null; node = nodes.poll()) {
          if (node.code().length() == prefixLength || node.isChain()) {
            return new Slice.Branch(strategy, cell, node.code());
          }
          node.pushChildren(nodes);
        }
        return null;
      }
    };
  }

  /**
   * How many moves a slice leaves open. The paper's candidates double with each, and terms with
   * every third, so that many fewer are left each time the length of a line doubles.
   */
  private static int freeMoves(Scope.Cell cell, Strategy strategy) {
    int lineDoublings = 32 - Integer.numberOfLeadingZeros((cell.j() + cell.k() / 2) / 96);
    return Math.max(0, strategy == Strategy.PAPER ? 16 - lineDoublings : 40 - 3 * lineDoublings);
  }
}
