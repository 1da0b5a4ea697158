package org.collatzstairs.system.e2e;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.collatzstairs.control.JobRequest;
import org.collatzstairs.control.Submission;
import org.collatzstairs.indexer.IndexerNode;
import org.collatzstairs.indexer.http.HttpApi;
import org.collatzstairs.indexer.shard.ShardLayout;
import org.collatzstairs.indexer.store.Audit;
import org.collatzstairs.indexer.store.Index;
import org.collatzstairs.indexer.store.ShardId;
import org.collatzstairs.kinds.Kinds;
import org.collatzstairs.producer.ProducerStep;
import org.collatzstairs.schemas.work.Job;
import org.collatzstairs.system.rig.Brokers;
import org.collatzstairs.system.rig.KafkaTopics;
import org.collatzstairs.transport.Cluster;
import org.collatzstairs.transport.client.ClusterAdmin;
import org.collatzstairs.transport.client.ServiceGroup;
import org.collatzstairs.transport.client.TopicProvisioner;
import org.collatzstairs.transport.stage.Lane;
import org.collatzstairs.verifier.VerifierStep;

/** An indexer and stages in this process, so that a test can give them kinds of its own. */
final class PipelineOfKinds implements AutoCloseable {
  final KafkaTopics topics = new KafkaTopics(Brokers.shared(), KafkaTopics.freshPrefix());
  final ClusterAdmin admin =
      ClusterAdmin.patient(new Cluster(topics.address, topics.prefix, Map.of()));
  final IndexerNode node;

  private final SimpleMeterRegistry registry = new SimpleMeterRegistry();
  private final TopicProvisioner provisioner = new TopicProvisioner(admin.cluster(), 1, 1);
  private final ServiceGroup services = new ServiceGroup(() -> {});
  private final Kinds kinds;
  private final Index index;

  /** Starts the indexer alone. */
  PipelineOfKinds(Kinds kinds, Path indexFolder) throws IOException {
    this.kinds = kinds;
    index = Index.open(indexFolder, ShardId.WHOLE, kinds);
    node = new IndexerNode(provisioner, index, ShardLayout.SINGLE, registry);
    node.services().forEach(services::start);
  }

  void submit(Job... jobs) {
    JobRequest request = new JobRequest(kinds, List.of(jobs));
    Submission submission =
        new Submission(admin, provisioner, node.query(), Submission.Services.OWN);
    submission.prepare(request);
    submission.submit(request, false);
  }

  void startStages(Lane lane) {
    services.start(ProducerStep.stage(kinds, lane, provisioner, registry));
    services.start(VerifierStep.stage(kinds, lane, provisioner, registry));
  }

  HttpApi serve() throws IOException {
    return node.serve(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), () -> "");
  }

  /** It does each block again. */
  Audit stopAndAudit() {
    services.close();
    return index.audit(new Audit.Options(n -> true, true, done -> {}));
  }

  @Override
  public void close() {
    try (topics;
        admin;
        index) {
      services.close();
    }
  }
}
