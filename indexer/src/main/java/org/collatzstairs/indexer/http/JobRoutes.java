package org.collatzstairs.indexer.http;

import java.util.ArrayList;
import java.util.List;
import org.collatzstairs.indexer.query.IndexQuery;
import org.collatzstairs.indexer.remote.RemoteIndex;
import org.collatzstairs.indexer.status.JobStatus;
import org.collatzstairs.kinds.BlockKind;
import org.collatzstairs.kinds.Kinds;
import org.collatzstairs.schemas.text.JsonRecord;
import tools.jackson.databind.node.ObjectNode;

/**
 * The routes for the status, the jobs, the results of each kind of blocks, and what repair asks.
 */
final class JobRoutes {
  private JobRoutes() {}

  static List<Route> of(IndexQuery index, Kinds kinds, Pools pools) {
    List<Route> routes =
        new ArrayList<>(
            List.of(
                Route.of("/api/v1/status", pools.summaries, request -> Reply.json(index.status())),
                Route.of("/api/v1/jobs", pools.pages, request -> page(index, request)),
                Route.of("/api/v1/jobs/{id}", pools.summaries, request -> job(index, request)),
                Route.of(
                    "/api/v1/jobs/{id}/result", pools.pages, request -> result(index, request)),
                Route.of(
                    RemoteIndex.REPAIR_ROUTES + "shards",
                    pools.summaries,
                    request ->
                        Reply.internal(
                            index.shards().stream()
                                .map(shard -> shard.within(ShardRoutes.knownTopics(request)))
                                .toList())),
                Route.of(
                    RemoteIndex.REPAIR_ROUTES + "absent",
                    pools.pages,
                    request -> Reply.internal(index.absent(request.naturals("n"))))));
    for (BlockKind<?> kind : kinds.ofBlocks()) {
      routes.add(
          Route.of(
              "/api/v1/" + kind.route(), pools.own, request -> Reply.json(index.overview(kind))));
      routes.add(
          Route.of(
              RemoteIndex.REPAIR_ROUTES + "un" + kind.participle(),
              pools.pages,
              request -> Reply.internal(index.gaps(kind, request.range()))));
    }
    return routes;
  }

  /**
   * The job that a page starts after may have become complete since, so it is looked for among all.
   */
  private static Reply page(IndexQuery index, Request request) {
    int limit = request.integer("limit", 1, 1000, 1000);
    if (!request.text("all").matches("|true|false")) {
      throw new ApiException(400, "all is true or false");
    }
    List<JobStatus> jobs = index.jobs(true);
    int first = jobs.stream().map(JobStatus::id).toList().indexOf(request.text("after")) + 1;
    if (request.has("after") && first == 0) {
      throw new ApiException(400, "after is the id of a job, as given in next");
    }
    List<JobStatus> rest =
        jobs.stream()
            .skip(first)
            .filter(job -> request.text("all").equals("true") || !job.complete())
            .limit(limit + 1L)
            .toList();
    ObjectNode json = JsonRecord.object();
    json.putArray("jobs").addAll(rest.stream().limit(limit).map(JobStatus::asRow).toList());
    return Reply.json(json.put("next", rest.size() > limit ? rest.get(limit - 1).id() : null));
  }

  private static Reply result(IndexQuery index, Request request) {
    return index
        .result(request.text("id"))
        .map(Reply::json)
        .orElseThrow(
            () ->
                new ApiException(
                    404, "the indexer knows no such job, or it is one of terms, which has no sum"));
  }

  /** Its place in the queue takes a look at all jobs, which our own client does not need. */
  private static Reply job(IndexQuery index, Request request) {
    JobStatus job =
        index
            .job(request.text("id"))
            .orElseThrow(
                () ->
                    new ApiException(
                        404, "the indexer knows no such job; /api/v1/jobs lists them"));
    return Reply.json(
        job.awaitsWork() && !request.has("internal")
            ? index.jobs(true).stream()
                .filter(each -> each.id().equals(job.id()))
                .findAny()
                .orElse(job)
            : job);
  }
}
