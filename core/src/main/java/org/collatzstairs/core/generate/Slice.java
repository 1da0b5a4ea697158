package org.collatzstairs.core.generate;

import org.collatzstairs.core.Code;
import org.collatzstairs.core.Scope;
import org.collatzstairs.core.Strategy;

/** A piece of a scope that is small enough, in count and in bytes, to be made in one go. */
public sealed interface Slice {
  /**
   * The candidates of a cell whose codes start with a prefix.
   *
   * @param strategy how they are made
   * @param cell the cell
   * @param prefix the first moves of their codes
   */
  record Branch(Strategy strategy, Scope.Cell cell, Code prefix) implements Slice {
    public Branch {
      if (prefix.length() > cell.codeLength()) {
        throw new IllegalArgumentException("the prefix is longer than the codes of " + cell);
      }
    }
  }

  /**
   * The terms of consecutive numbers, found by forward iteration.
   *
   * @param range the numbers
   */
  record Span(Scope.Range range) implements Slice {}
}
