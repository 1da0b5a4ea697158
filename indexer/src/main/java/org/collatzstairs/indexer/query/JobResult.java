package org.collatzstairs.indexer.query;

import java.util.Optional;
import org.collatzstairs.core.Scope;
import org.collatzstairs.indexer.store.Index;
import org.collatzstairs.kinds.BlockKind;
import org.collatzstairs.schemas.text.JsonRecord;
import org.collatzstairs.schemas.work.QueuedJob;
import tools.jackson.databind.node.ObjectNode;

/** What the blocks of one job add up to. Every shard has all blocks, so none other is asked. */
final class JobResult {
  private JobResult() {}

  static Optional<ObjectNode> of(Index index, String id) {
    QueuedJob queued = index.jobs().get(id);
    for (BlockKind<?> kind : index.kinds().ofBlocks()) {
      if (queued != null
          && kind.name().equals(queued.job().kind())
          && queued.job().scope() instanceof Scope.Range range) {
        return index.blocks(kind.name()).map(blocks -> view(kind, blocks.sum(range)));
      }
    }
    return Optional.empty();
  }

  private static <R> ObjectNode view(BlockKind<R> kind, Optional<byte[]> encoded) {
    Optional<R> sum = encoded.map(kind::decode);
    Optional<Scope.Range> range = sum.map(kind::range);
    return JsonRecord.object()
        .put("from", range.map(ends -> ends.from().toString()).orElse(null))
        .put("to", range.map(ends -> ends.to().toString()).orElse(null))
        .setAll(kind.view(sum));
  }
}
