package org.collatzstairs.indexer.store;

import org.collatzstairs.core.Scope;
import org.collatzstairs.kinds.BlockKind;
import org.collatzstairs.schemas.BadRecordException;
import org.jspecify.annotations.Nullable;

/** The result of one block, ready to be stored. */
public final class VerifiedBlock {
  private final String kind;
  private final Scope.Range range;
  private final byte[] value;
  private final boolean unresolved;

  /** The block in a record of a kind's results, or a {@link BadRecordException}. */
  public <R> VerifiedBlock(BlockKind<R> kind, byte @Nullable [] record) {
    R result = kind.decodeVerified(record);
    this.kind = kind.name();
    this.range = kind.range(result);
    this.value = kind.encode(result);
    this.unresolved = kind.isUnresolved(result);
  }

  boolean isUnresolved() {
    return unresolved;
  }

  String kind() {
    return kind;
  }

  Scope.Range range() {
    return range;
  }

  byte[] value() {
    return value;
  }
}
