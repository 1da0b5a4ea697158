package org.collatzstairs.indexer.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.collatzstairs.core.Scope;
import org.collatzstairs.kinds.BlockKind;
import org.collatzstairs.schemas.BadRecordException;
import org.collatzstairs.schemas.text.JsonRecord;
import tools.jackson.databind.node.ObjectNode;

/**
 * The verified blocks of one kind, and the sum of the longest chain of them from 1. Every shard has
 * them all. Safe for many threads.
 *
 * @param <R> the result of a range
 */
public final class BlockStore<R> {
  private static final String UNRESOLVED = "unresolved";

  private final Database database;
  private final BlockKind<R> kind;
  private final BlockChains chains = new BlockChains();
  private Optional<R> sum;
  private Optional<BigInteger> unresolved;

  BlockStore(Database database, BlockKind<R> kind) {
    this.database = database;
    this.kind = kind;
    sum = Optional.ofNullable(database.get(key(Keys.SUM, ""))).map(kind::decode);
    unresolved = Optional.ofNullable(database.get(key(Keys.SUM, UNRESOLVED))).map(BigInteger::new);
    byte[] prefix = key(Keys.BLOCK, "");
    // Only the keys are read, since the values are large.
    database.forEachKey(
        prefix,
        key -> {
          String[] ends =
              new String(key, prefix.length, key.length - prefix.length, UTF_8).split("-", 2);
          chains.add(new Scope.Range(new BigInteger(ends[0]), new BigInteger(ends[1])));
        });
  }

  /** The sum from 1 up to the first gap, as the kind encodes it, once there is one. */
  public synchronized Optional<byte[]> sum() {
    return sum.map(kind::encode);
  }

  /**
   * The sum from the first block within a range up to the first gap. It reads each of those blocks,
   * and holds up no writer meanwhile.
   */
  public Optional<byte[]> sum(Scope.Range range) {
    return kind.resultOf(range, fromOne(), this::within).map(kind::encode);
  }

  /** What the kind's route shows. */
  public ObjectNode overview() {
    Optional<R> fromOne = fromOne();
    return JsonRecord.object()
        .put(kind.bound(), kind.shown(endOf(fromOne)).toString())
        .setAll(kind.overview(fromOne, this::within));
  }

  /** The size of a stair, if the blocks tell it. */
  public Optional<BigInteger> sizeOf(int stair) {
    return kind.sizeOf(stair, this::within);
  }

  private synchronized Optional<R> fromOne() {
    return sum;
  }

  private Optional<R> within(Scope.Range range) {
    Collection<Scope.Range> chain;
    synchronized (this) {
      chain = chains.chainWithin(range);
    }
    return chain.stream()
        .map(block -> database.get(key(block)))
        // A block joins the chains just before it is stored.
        .takeWhile(Objects::nonNull)
        .map(kind::decode)
        .reduce(kind::plus);
  }

  /** Every number from 1 to this one is in the sum. */
  public synchronized BigInteger bound() {
    return endOf(sum);
  }

  /** The least number beyond the bound whose orbit is known to pass the limits. */
  public synchronized Optional<BigInteger> unresolved() {
    return unresolved.filter(n -> n.compareTo(bound()) > 0);
  }

  /** The parts of a range that still need blocks. */
  public synchronized List<Scope.Range> gaps(Scope.Range range) {
    return chains.gaps(range);
  }

  byte[] key(char letter, String name) {
    return Keys.named(kind.namespace(), letter, name);
  }

  /**
   * Adds those of the blocks that are of this kind, here and to a write that must then be stored.
   */
  synchronized void add(List<VerifiedBlock> blocks, Database.Write write) {
    Map<Scope.Range, byte[]> fresh = new HashMap<>();
    for (VerifiedBlock block : blocks) {
      if (!block.kind().equals(kind.name())) {
        continue;
      }
      if (block.isUnresolved()) {
        BigInteger least = unresolved().orElse(block.range().from()).min(block.range().from());
        unresolved = Optional.of(least);
        write.put(key(Keys.SUM, UNRESOLVED), least.toByteArray());
      } else if (chains.add(block.range())) {
        fresh.put(block.range(), block.value());
        write.put(key(block.range()), block.value());
      }
    }
    if (!chains.bound().equals(bound())) {
      sum = extended(sum, fresh);
      write.put(key(Keys.SUM, ""), kind.encode(sum.orElseThrow()));
    }
  }

  /** Checks each block and the sum, and returns how many blocks there are. */
  synchronized long audit(boolean recount, Consumer<String> faults) {
    List<Scope.Range> blocks = chains.all().toList();
    boolean readable = true;
    for (Scope.Range block : blocks) {
      String wrong = "block " + kind.label(block) + " is wrong: ";
      try {
        R result = kind.decodeVerified(database.get(key(block)));
        if (recount) {
          kind.fault(result).map(wrong::concat).ifPresent(faults);
        }
      } catch (BadRecordException e) {
        readable = false;
        faults.accept(wrong + e.detail());
      }
    }
    if (readable && !extended(Optional.empty(), Map.of()).equals(sum)) {
      faults.accept("the " + kind.name() + "'s table is not the sum of its blocks");
    }
    return blocks.size();
  }

  /** The sum of the longest chain, which builds on {@code known} if that is the start of it. */
  private Optional<R> extended(Optional<R> known, Map<Scope.Range, byte[]> unwritten) {
    Optional<R> total = known;
    for (Scope.Range block : chains.chainAfter(endOf(known))) {
      R next =
          kind.decode(
              unwritten.containsKey(block) ? unwritten.get(block) : database.get(key(block)));
      total =
          Optional.of(
              block.from().equals(BigInteger.ONE) ? next : kind.plus(total.orElseThrow(), next));
    }
    return total;
  }

  private BigInteger endOf(Optional<R> total) {
    return total.map(result -> kind.range(result).to()).orElse(BigInteger.ZERO);
  }

  private byte[] key(Scope.Range block) {
    return key(Keys.BLOCK, block.from() + "-" + block.to());
  }
}
