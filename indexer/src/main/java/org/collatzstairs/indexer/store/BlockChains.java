package org.collatzstairs.indexer.store;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.collatzstairs.core.Scope;

/**
 * Blocks, which may overlap. Their results add up only along a chain, in which each block starts
 * right after the one before. So a block that fits no chain harms none. Its owner locks it.
 */
final class BlockChains {
  /** For each first number, the blocks that start there. */
  private final NavigableMap<BigInteger, Set<Scope.Range>> byStart = new TreeMap<>();

  /** For each number at which a chain from 1 ends, the last block of one such chain. */
  private final NavigableMap<BigInteger, Scope.Range> fromOne = new TreeMap<>();

  private BigInteger widest = BigInteger.ONE;

  /** Returns whether the block is new. */
  boolean add(Scope.Range block) {
    if (!byStart.computeIfAbsent(block.from(), first -> new HashSet<>(2)).add(block)) {
      return false;
    }
    widest = widest.max(block.size());
    if (block.from().equals(BigInteger.ONE) || fromOne.containsKey(before(block))) {
      follow(List.of(block), fromOne);
    }
    return true;
  }

  /** Where the longest chain from 1 ends, or 0. */
  BigInteger bound() {
    return fromOne.isEmpty() ? BigInteger.ZERO : fromOne.lastKey();
  }

  /**
   * The blocks of the longest chain from 1, in order: those after {@code end} if one ends there, or
   * else all.
   */
  Deque<Scope.Range> chainAfter(BigInteger end) {
    return longest(fromOne, end);
  }

  /** The longest chain within a range that begins where the first block in it does, in order. */
  Deque<Scope.Range> chainWithin(Scope.Range range) {
    NavigableMap<BigInteger, Scope.Range> ends = new TreeMap<>();
    Map.Entry<BigInteger, Set<Scope.Range>> first = byStart.ceilingEntry(range.from());
    follow(first == null ? List.of() : List.copyOf(first.getValue()), ends);
    return longest(ends.headMap(range.to(), true), BigInteger.ZERO);
  }

  /** The parts of a range that would join its blocks into one chain. */
  List<Scope.Range> gaps(Scope.Range range) {
    List<Scope.Range> gaps = new ArrayList<>();
    BigInteger next = bound().add(BigInteger.ONE);
    if (range.from().compareTo(next) > 0) {
      next =
          after(
              byStart.subMap(range.from().subtract(widest), false, range.from(), true).values(),
              range.from());
    }
    while (range.contains(next)) {
      BigInteger start = byStart.higherKey(next);
      if (start == null || !range.contains(start)) {
        gaps.add(new Scope.Range(next, range.to()));
        break;
      }
      gaps.add(new Scope.Range(next, start.subtract(BigInteger.ONE)));
      next = after(byStart.subMap(start, true, start, true).values(), start);
    }
    return gaps;
  }

  Stream<Scope.Range> all() {
    return byStart.values().stream().flatMap(Set::stream);
  }

  /**
   * The number after the longest chain that begins with one of these blocks, and at least {@code
   * least}.
   */
  private BigInteger after(Collection<Set<Scope.Range>> first, BigInteger least) {
    NavigableMap<BigInteger, Scope.Range> ends = new TreeMap<>();
    follow(first.stream().flatMap(Set::stream).toList(), ends);
    return ends.isEmpty() ? least : least.max(ends.lastKey().add(BigInteger.ONE));
  }

  private void follow(List<Scope.Range> first, Map<BigInteger, Scope.Range> ends) {
    for (Deque<Scope.Range> open = new ArrayDeque<>(first); !open.isEmpty(); ) {
      Scope.Range block = open.remove();
      if (ends.putIfAbsent(block.to(), block) == null) {
        open.addAll(byStart.getOrDefault(block.to().add(BigInteger.ONE), Set.of()));
      }
    }
  }

  private static Deque<Scope.Range> longest(
      NavigableMap<BigInteger, Scope.Range> ends, BigInteger after) {
    Deque<Scope.Range> chain = new ArrayDeque<>();
    for (Scope.Range block = ends.isEmpty() ? null : ends.get(ends.lastKey());
        block != null && !block.to().equals(after);
        block = ends.get(before(block))) {
      chain.push(block);
    }
    return chain;
  }

  private static BigInteger before(Scope.Range block) {
    return block.from().subtract(BigInteger.ONE);
  }
}
