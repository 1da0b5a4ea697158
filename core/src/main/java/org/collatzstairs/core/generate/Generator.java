package org.collatzstairs.core.generate;

import java.math.BigInteger;
import java.util.Iterator;
import java.util.List;
import java.util.stream.LongStream;
import org.collatzstairs.core.Candidate;
import org.collatzstairs.core.Place;
import org.collatzstairs.core.Scope;
import org.collatzstairs.core.Selection;
import org.collatzstairs.core.Strategy;
import org.collatzstairs.core.Term;
import org.collatzstairs.core.internal.pruned.Node;
import org.collatzstairs.core.internal.pruned.PrunedBranch;
import org.collatzstairs.core.locate.Locator;
import org.jspecify.annotations.Nullable;

/** Candidates and terms, lazily and in constant memory, each iteration starting afresh. */
public final class Generator {
  private Generator() {}

  /** Every term of a selection, once. */
  public static Iterable<Term> terms(Selection selection) {
    return () ->
        Cursor.flatMap(
            Cursor.flatMap(pieces(selection, Strategy.PRUNED).iterator(), Iterable::iterator),
            candidate -> List.of(candidate.asTerm()).iterator());
  }

  /**
   * The candidates of a selection, in bounded pieces that different threads may iterate. Where its
   * parts overlap, a term comes with the first of them.
   */
  public static Iterable<Iterable<Candidate>> pieces(Selection selection, Strategy strategy) {
    return () -> {
      Selection[] earlier = {Selection.NONE};
      return Cursor.flatMap(
          selection.scopes().iterator(),
          scope -> {
            Selection skip = earlier[0];
            earlier[0] = skip.plus(scope);
            return Cursor.flatMap(
                Slicer.slices(scope, strategy, skip).iterator(),
                slice -> List.of(candidates(slice, skip)).iterator());
          });
    };
  }

  /** The candidates of a slice, less the terms in {@code skip}. Invalid candidates all stay. */
  public static Iterable<Candidate> candidates(Slice slice, Selection skip) {
    boolean allValid = !(slice instanceof Slice.Branch b && b.strategy() == Strategy.PAPER);
    if (slice instanceof Slice.Branch branch
        && skip.ranges().isEmpty()
        && !skip.covers(new Place(branch.cell().stair() + 2, branch.cell().j()))) {
      return allValid ? new PrunedBranch(branch.cell(), branch.prefix()) : () -> all(slice);
    }
    return () ->
        Cursor.filter(
            all(slice),
            candidate ->
                !candidate.denominator().equals(BigInteger.ONE)
                    || candidate.numerator().signum() < 1
                    || !skip.contains(candidate.asTerm())
                    || !(allValid || isTerm(candidate)));
  }

  private static boolean isTerm(Candidate candidate) {
    return Node.at(new Scope.Cell(candidate.k(), candidate.j()), candidate.bvc()).isPresent();
  }

  private static Iterator<Candidate> all(Slice slice) {
    if (slice instanceof Slice.Span span) {
      return new Cursor<>() {
        private BigInteger n = span.range().from().subtract(BigInteger.ONE);

        @Override
        @Nullable Candidate advance() {
          n = n.add(BigInteger.ONE);
          return n.compareTo(span.range().to()) > 0 ? null : Locator.term(n).asCandidate();
        }
      };
    }
    Slice.Branch branch = (Slice.Branch) slice;
    Scope.Cell cell = branch.cell();
    if (branch.strategy() == Strategy.PRUNED) {
      return new PrunedBranch(cell, branch.prefix()).iterator();
    }
    int free = cell.codeLength() - branch.prefix().length();
    if (free > 62) {
      throw new IllegalArgumentException("a slice cannot hold 2^" + free + " candidates");
    }
    return LongStream.range(0, 1L << free)
        .mapToObj(moves -> ClosedForm.evaluate(cell, branch.prefix().append(moves, free)))
        .iterator();
  }
}
