package org.collatzstairs.core.internal.pruned;

import java.util.Iterator;
import java.util.NoSuchElementException;
import org.collatzstairs.core.Candidate;
import org.collatzstairs.core.Code;
import org.collatzstairs.core.Scope;

/**
 * All terms of a cell whose codes start with a prefix, in the order of their codes.
 *
 * @param cell the cell
 * @param prefix the first moves of their codes
 */
public record PrunedBranch(Scope.Cell cell, Code prefix) implements Iterable<Candidate> {
  /** The same terms, with no object made for each. */
  public PrunedWalk walk() {
    return new PrunedWalk(cell, prefix);
  }

  @Override
  public Iterator<Candidate> iterator() {
    PrunedWalk walk = walk();
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return walk.hasNext();
      }

      @Override
      public Candidate next() {
        if (!walk.advance()) {
          throw new NoSuchElementException();
        }
        return walk.candidate();
      }
    };
  }
}
