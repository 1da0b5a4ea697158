package org.collatzstairs.indexer;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.collatzstairs.core.count.Sizes;
import org.collatzstairs.indexer.completion.CompletionPublisher;
import org.collatzstairs.indexer.http.HttpApi;
import org.collatzstairs.indexer.ingest.Indexer;
import org.collatzstairs.indexer.monitor.PipelineMonitor;
import org.collatzstairs.indexer.query.IndexQuery;
import org.collatzstairs.indexer.query.ShardedIndex;
import org.collatzstairs.indexer.remote.RemoteShard;
import org.collatzstairs.indexer.shard.LocalShard;
import org.collatzstairs.indexer.shard.Shard;
import org.collatzstairs.indexer.shard.ShardLayout;
import org.collatzstairs.indexer.shard.Shards;
import org.collatzstairs.indexer.store.Index;
import org.collatzstairs.indexer.store.ShardId;
import org.collatzstairs.kinds.BlockKind;
import org.collatzstairs.kinds.Kinds;
import org.collatzstairs.transport.client.Service;
import org.collatzstairs.transport.client.TopicProvisioner;

/**
 * One indexer process: its shard of the index, the services round it, and its view of the whole.
 */
public final class IndexerNode {
  private final Index index;
  private final Indexer indexer;
  private final LocalShard own;
  private final List<RemoteShard> others;
  private final PipelineMonitor monitor;
  private final CompletionPublisher completions;
  private final IndexQuery query;

  /**
   * Nothing runs until its {@link #services} are started. The index stays the caller's to close.
   */
  public IndexerNode(
      TopicProvisioner topics, Index index, ShardLayout layout, MeterRegistry registry) {
    Sizes sizes = new Sizes();
    this.index = index;
    indexer = new Indexer(topics, index);
    own = new LocalShard(index, Optional.of(indexer));
    others =
        IntStream.range(0, layout.urls().size())
            .filter(shard -> shard != layout.shard())
            .mapToObj(
                shard ->
                    new RemoteShard(
                        layout.urls().get(shard), new ShardId(shard, layout.urls().size()), index))
            .toList();
    List<Shard> all = new ArrayList<>(others);
    all.add(layout.shard(), own);
    Shards shards = new Shards(layout, all);
    monitor = new PipelineMonitor(topics, index, shards, sizes, indexer::trouble);
    completions = new CompletionPublisher(topics, index, shards, sizes);
    query = new ShardedIndex(index, shards, sizes, monitor::diagnose);
    register(registry);
  }

  /** Of several shards, the first publishes what is complete. */
  public List<Service> services() {
    return index.shard().shard() == 0
        ? List.of(indexer, monitor, completions)
        : List.of(indexer, monitor);
  }

  public Indexer indexer() {
    return indexer;
  }

  public PipelineMonitor monitor() {
    return monitor;
  }

  public CompletionPublisher completions() {
    return completions;
  }

  public IndexQuery query() {
    return query;
  }

  public Kinds kinds() {
    return index.kinds();
  }

  /** Starts to serve the API and the dashboard. Port 0 takes any free one. */
  public HttpApi serve(InetSocketAddress address, Supplier<String> metrics) {
    return new HttpApi(address, new HttpApi.Sources(query, index, own, others, indexer, metrics));
  }

  private void register(MeterRegistry registry) {
    Gauge.builder("stairs.indexed.terms", () -> index.checkpoint().totals().indexed())
        .description("Numbers that this shard of the index holds.")
        .register(registry);
    Gauge.builder("stairs.index.skipped.records", () -> index.checkpoint().totals().skipped())
        .description("Records that the indexer could not use.")
        .register(registry);
    Gauge.builder("stairs.index.forged.terms", () -> index.checkpoint().totals().forged())
        .description("Records that claim to be verified and are false.")
        .register(registry);
    for (BlockKind<?> kind : index.kinds().ofBlocks()) {
      Gauge.builder(
              "stairs." + kind.participle() + ".to",
              () -> kind.shown(index.blocks(kind.name()).orElseThrow().bound()))
          .description("Everything from 1 up to here is " + kind.participle() + ".")
          .register(registry);
    }
    Gauge.builder(
            "stairs.seconds.left",
            () ->
                Optional.ofNullable(query.status().secondsLeft())
                    .map(Long::doubleValue)
                    .orElse(Double.NaN))
        .description("Until all jobs are done; NaN while unknown.")
        .register(registry);
    monitor.register(registry);
  }
}
