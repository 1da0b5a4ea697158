package org.collatzstairs.core.generate;

import java.util.Collections;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** An iterator defined by one method, with the lazy operators that streams lose in an iterator. */
abstract class Cursor<T> implements Iterator<T> {
  private @Nullable T ahead;

  /** The next element, or null at the end and ever after. */
  abstract @Nullable T advance();

  @Override
  public final boolean hasNext() {
    if (ahead == null) {
      ahead = advance();
    }
    return ahead != null;
  }

  @Override
  public final T next() {
    T next = hasNext() ? ahead : null;
    if (next == null) {
      throw new NoSuchElementException();
    }
    ahead = null;
    return next;
  }

  static <A, B> Iterator<B> flatMap(Iterator<A> outer, Function<A, Iterator<B>> expand) {
    return new Cursor<>() {
      private Iterator<B> inner = Collections.emptyIterator();

      @Override
      @Nullable B advance() {
        while (!inner.hasNext() && outer.hasNext()) {
          inner = expand.apply(outer.next());
        }
        return inner.hasNext() ? inner.next() : null;
      }
    };
  }

  static <T> Iterator<T> filter(Iterator<T> all, Predicate<T> keep) {
    return new Cursor<>() {
      @Override
      @Nullable T advance() {
        while (all.hasNext()) {
          T next = all.next();
          if (keep.test(next)) {
            return next;
          }
        }
        return null;
      }
    };
  }
}
