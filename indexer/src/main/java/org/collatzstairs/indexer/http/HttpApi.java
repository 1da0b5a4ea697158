package org.collatzstairs.indexer.http;

import java.net.InetSocketAddress;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.collatzstairs.indexer.ingest.Indexer;
import org.collatzstairs.indexer.query.IndexQuery;
import org.collatzstairs.indexer.remote.RemoteShard;
import org.collatzstairs.indexer.shard.LocalShard;
import org.collatzstairs.indexer.store.Index;

/** The indexer's routes, served. Each file of routes is one line here. */
public final class HttpApi implements AutoCloseable {
  /**
   * What the routes answer from.
   *
   * @param query the whole index
   * @param index this process's part of it, which only the routes for other shards use
   * @param own the same as a shard
   * @param others the other shards
   * @param indexer the source of new terms, and of the health
   * @param metrics in Prometheus's format
   */
  public record Sources(
      IndexQuery query,
      Index index,
      LocalShard own,
      List<RemoteShard> others,
      Indexer indexer,
      Supplier<String> metrics) {}

  private final Pools pools = new Pools();
  private final List<Route> routes;
  private final WebServer server;

  public HttpApi(InetSocketAddress address, Sources sources) {
    routes =
        Stream.of(
                TermRoutes.of(sources.query, pools),
                JobRoutes.of(sources.query, sources.index.kinds(), pools),
                LiveStream.routes(sources.indexer.indexed(), sources.others),
                ShardRoutes.of(sources.index, sources.own, pools),
                HealthRoutes.of(sources.indexer, sources.metrics, pools.metrics),
                TreeRoutes.of(pools),
                DocumentRoutes.of(pools))
            .flatMap(List::stream)
            .toList();
    server = new WebServer(address, routes, "/api/v1/openapi.yaml lists them");
  }

  public int port() {
    return server.port();
  }

  List<String> paths() {
    return routes.stream().map(route -> route.path).toList();
  }

  @Override
  public void close() {
    server.close();
    pools.close();
  }
}
