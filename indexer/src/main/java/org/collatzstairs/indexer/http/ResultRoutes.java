package org.collatzstairs.indexer.http;

import java.util.List;
import java.util.Optional;
import org.collatzstairs.core.Scope;
import org.collatzstairs.indexer.store.Index;
import org.collatzstairs.kinds.BlockKind;
import org.collatzstairs.schemas.text.JsonRecord;
import org.collatzstairs.schemas.work.QueuedJob;

/** What the blocks of one job add up to. Every shard has all blocks, so none other is asked. */
final class ResultRoutes {
  private ResultRoutes() {}

  static List<Route> of(Index index, Pools pools) {
    return List.of(
        Route.of(
            "/api/v1/jobs/{id}/result", pools.pages, request -> answer(index, request.text("id"))));
  }

  private static Reply answer(Index index, String id) {
    QueuedJob queued = index.jobs().get(id);
    if (queued == null) {
      throw new ApiException(404, "the indexer knows no such job; /api/v1/jobs lists them");
    }
    for (BlockKind<?> kind : index.kinds().ofBlocks()) {
      if (kind.name().equals(queued.job().kind())
          && queued.job().scope() instanceof Scope.Range range) {
        return view(kind, index.blocks(kind.name()).orElseThrow().sum(range));
      }
    }
    throw new ApiException(
        404, "this job has no sum; /api/v1/openapi.yaml lists the routes of terms");
  }

  private static <R> Reply view(BlockKind<R> kind, Optional<byte[]> encoded) {
    Optional<R> sum = encoded.map(kind::decode);
    Optional<Scope.Range> range = sum.map(kind::range);
    return Reply.json(
        JsonRecord.object()
            .put("from", range.map(ends -> ends.from().toString()).orElse(null))
            .put("to", range.map(ends -> ends.to().toString()).orElse(null))
            .setAll(kind.view(sum)));
  }
}
