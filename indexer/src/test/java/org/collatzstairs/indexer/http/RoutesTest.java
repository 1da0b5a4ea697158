package org.collatzstairs.indexer.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import org.collatzstairs.indexer.IndexerNode;
import org.collatzstairs.indexer.shard.ShardLayout;
import org.collatzstairs.indexer.store.Index;
import org.collatzstairs.indexer.store.ShardId;
import org.collatzstairs.transport.Cluster;
import org.collatzstairs.transport.client.TopicProvisioner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RoutesTest {
  private static final InetSocketAddress LOOPBACK =
      new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

  @TempDir Path folder;

  @Test
  void everyRouteButTheDashboardsFilesIsInTheOpenApiDocument() throws IOException {
    String document = new String(Reply.resource(HttpApi.class, "openapi.yaml", "").body, UTF_8);
    try (Index index = Index.open(folder, ShardId.WHOLE);
        HttpApi api =
            new IndexerNode(
                    new TopicProvisioner(Cluster.at("localhost:1"), 1, 1),
                    index,
                    ShardLayout.SINGLE,
                    new SimpleMeterRegistry())
                .serve(LOOPBACK, () -> "")) {
      assertThat(api.paths())
          .filteredOn(
              path ->
                  !path.matches(
                      "/|/d3\\.js|/\\{name}\\.(js|css|svg)|/internal/.*|.*\\.schema\\.json"))
          .isNotEmpty()
          .allSatisfy(path -> assertThat(document).contains("\n  " + path + ":\n"));
    }
  }

  @Test
  void anIllegalArgumentIsTheClientsFaultOnlyWhileItsRequestIsRead() throws Exception {
    try (BoundedExecutor pool = new BoundedExecutor("test", 1, 1);
        WebServer server =
            new WebServer(
                LOOPBACK,
                List.of(
                    Route.of(
                        "/{n}",
                        pool,
                        request -> {
                          throw new IllegalArgumentException("a bug at " + request.natural("n"));
                        })),
                "")) {
      assertThat(status(server, "/x")).isEqualTo(400);
      assertThat(status(server, "/7")).isEqualTo(500);
    }
  }

  private static int status(WebServer server, String path) throws IOException {
    return ((HttpURLConnection)
            URI.create("http://127.0.0.1:" + server.port() + path).toURL().openConnection())
        .getResponseCode();
  }
}
