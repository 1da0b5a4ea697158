package org.collatzstairs.core;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A set of numbers: a union of stairs, cells and ranges. Parts that touch are merged.
 *
 * @param stairs intervals of stairs
 * @param cells blocks of cells
 * @param ranges ranges of numbers
 */
public record Selection(List<Interval> stairs, List<Block> cells, List<Scope.Range> ranges) {
  /** The empty set. */
  public static final Selection NONE = new Selection(List.of(), List.of(), List.of());

  /**
   * Consecutive values of stair, k or j.
   *
   * @param from the first
   * @param to the last
   */
  public record Interval(int from, int to) {
    public Interval {
      if (from < 0 || from > to || to > Scope.MAX_INDEX) {
        throw new IllegalArgumentException(
            "an interval A..B needs 0 <= A <= B <= "
                + Scope.MAX_INDEX
                + ", got "
                + from
                + ".."
                + to);
      }
    }

    /** Whether it holds the value. */
    public boolean contains(int value) {
      return from <= value && value <= to;
    }

    /** How many values it holds. */
    public int size() {
      return to - from + 1;
    }

    private @Nullable Interval joined(Interval later) {
      return later.from > to + 1 ? null : new Interval(from, Math.max(to, later.to));
    }
  }

  /**
   * Every cell with its k and its j in these intervals.
   *
   * @param k from 2
   * @param j from 1
   */
  public record Block(Interval k, Interval j) {
    public Block {
      if (k.from < 2 || j.from < 1) {
        throw new IllegalArgumentException("cells start at k = 2 and j = 1");
      }
    }

    private @Nullable Block joined(Block later) {
      Interval both = k.equals(later.k) ? j.joined(later.j) : null;
      return both == null ? null : new Block(k, both);
    }

    private @Nullable Block stacked(Block later) {
      Interval both = j.equals(later.j) ? k.joined(later.k) : null;
      return both == null ? null : new Block(both, j);
    }

    private Stream<Scope> scopes() {
      return LongStream.range(0, (long) k.size() * j.size())
          .mapToObj(
              i -> new Scope.Cell(k.from + (int) (i / j.size()), j.from + (int) (i % j.size())));
    }
  }

  public Selection {
    stairs = merge(stairs, Comparator.comparingInt(Interval::from), Interval::joined);
    cells = merge(cells, order(Block::k, Block::j), Block::joined);
    cells =
        merge(cells, order(Block::j, Block::k), Block::stacked).stream()
            .sorted(order(Block::k, Block::j))
            .toList();
    ranges =
        merge(
            ranges,
            Comparator.comparing(Scope.Range::from),
            (a, b) ->
                b.from().compareTo(a.to().add(BigInteger.ONE)) > 0
                    ? null
                    : new Scope.Range(a.from(), a.to().max(b.to())));
  }

  /** The union of these scopes. */
  public static Selection of(Scope... scopes) {
    return NONE.plus(scopes);
  }

  /** This selection and these scopes. */
  public Selection plus(Scope... scopes) {
    List<Interval> moreStairs = new ArrayList<>(stairs);
    List<Block> moreCells = new ArrayList<>(cells);
    List<Scope.Range> moreRanges = new ArrayList<>(ranges);
    for (Scope scope : scopes) {
      if (scope instanceof Scope.Stair stair) {
        moreStairs.add(new Interval(stair.stair(), stair.stair()));
      } else if (scope instanceof Scope.Cell cell) {
        moreCells.add(
            new Block(new Interval(cell.k(), cell.k()), new Interval(cell.j(), cell.j())));
      } else {
        moreRanges.add((Scope.Range) scope);
      }
    }
    return new Selection(moreStairs, moreCells, moreRanges);
  }

  /** Whether it selects nothing. */
  public boolean isEmpty() {
    return stairs.isEmpty() && cells.isEmpty() && ranges.isEmpty();
  }

  /** Whether it holds this term. */
  public boolean contains(Term term) {
    return covers(term.place())
        || (!ranges.isEmpty()
            && Collections.binarySearch(
                    ranges,
                    new Scope.Range(term.n(), term.n()),
                    (range, n) -> range.contains(n.from()) ? 0 : range.from().compareTo(n.from()))
                >= 0);
  }

  /** Whether its stairs or cells hold every number at this place. */
  public boolean covers(Place place) {
    for (Interval interval : stairs) {
      if (interval.contains(place.stair())) {
        return true;
      }
    }
    for (Block block : cells) {
      if (block.k.contains(place.k()) && block.j.contains(place.j())) {
        return true;
      }
    }
    return false;
  }

  /** Each stair, then each cell, then each range. Lazy, also through {@code iterator()}. */
  public Stream<Scope> scopes() {
    Stream<Scope> scopes = Stream.empty();
    for (Interval interval : stairs) {
      scopes =
          Stream.concat(
              scopes, IntStream.rangeClosed(interval.from, interval.to).mapToObj(Scope.Stair::new));
    }
    for (Block block : cells) {
      scopes = Stream.concat(scopes, block.scopes());
    }
    return Stream.concat(scopes, ranges.stream());
  }

  private static Comparator<Block> order(
      Function<Block, Interval> first, Function<Block, Interval> second) {
    Comparator<Interval> ascending =
        Comparator.comparingInt(Interval::from).thenComparingInt(Interval::to);
    return Comparator.comparing(first, ascending).thenComparing(second, ascending);
  }

  private static <T> List<T> merge(
      List<T> parts, Comparator<T> order, BiFunction<T, T, @Nullable T> join) {
    List<T> merged = new ArrayList<>();
    for (T part : parts.stream().sorted(order).toList()) {
      T joined = merged.isEmpty() ? null : join.apply(merged.get(merged.size() - 1), part);
      if (joined == null) {
        merged.add(part);
      } else {
        merged.set(merged.size() - 1, joined);
      }
    }
    return List.copyOf(merged);
  }
}
