package org.collatzstairs.system.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.collatzstairs.system.rig.CompletionChecker;
import org.collatzstairs.system.rig.HttpEndpoint;

/** What a round's pipeline works on: batches of many small jobs, for as long as the faults last. */
abstract class Workload {
  /**
   * The names of one lane of work.
   *
   * @param producers their consumer group
   * @param verifiers likewise
   * @param queued the topic that producers read
   * @param produced the topic that verifiers read
   * @param published the topic that they write
   */
  record Flow(
      String producers, String verifiers, String queued, String produced, String published) {}

  /**
   * One job.
   *
   * @param kind the flag that submits it
   * @param value the flag's value
   */
  record Job(String kind, String value) {
    String id() {
      return kind + "-" + value.replace("..", "-");
    }
  }

  /** With fewer records waiting, the producers could finish before a volley strikes. */
  private static final int LEAST_BACKLOG = 15;

  /** The keys that the completed topic must come to have. */
  protected final List<String> jobs = new ArrayList<>();

  protected final Testbed bed;
  private final Flow flow;
  private List<Job> lastBatch = List.of();
  private CompletableFuture<Integer> cancels = CompletableFuture.completedFuture(0);

  Workload(Testbed bed, Flow flow) {
    this.bed = bed;
    this.flow = flow;
  }

  abstract List<Job> nextBatch();

  /** The jobs that leave no gap. */
  abstract List<Job> lastJobs();

  /**
   * What a producer or verifier may send in a second, so that the work lasts and costs little CPU.
   */
  abstract int uplinkKilobytes(Node.Role role);

  /** What is wrong with the topics, which should hold the work once and right. */
  abstract List<String> faultsOfTopics() throws IOException;

  /** Waits for the index, and fails unless it is right. */
  abstract void checkIndex(HttpEndpoint http) throws IOException;

  /**
   * Publishes one result of each kind of job again, and fails unless the checker then finds each.
   */
  final void plantFaults() throws Exception {
    Map<String, ConsumerRecord<String, String>> byKind = new TreeMap<>();
    bed.topics.read(
        flow.published,
        record ->
            byKind.put(
                record.value().startsWith("{\"kind\"") ? record.value().split("\"", 5)[3] : "",
                record));
    try (Producer<byte[], byte[]> forger = bed.topics.producer(Map.of())) {
      for (ConsumerRecord<String, String> record : byKind.values()) {
        forger
            .send(
                new ProducerRecord<>(
                    record.topic(),
                    record.partition(),
                    record.key().getBytes(UTF_8),
                    record.value().getBytes(UTF_8),
                    record.headers()))
            .get();
      }
    }
    List<String> faults = faultsOfTopics();
    assertThat(byKind.keySet())
        .isNotEmpty()
        .allSatisfy(
            kind ->
                assertThat(faults)
                    .anyMatch(fault -> fault.startsWith(kind) && fault.contains("twice: ")));
  }

  /** Waits for the completions, and fails if one is lost or early. */
  final void checkCompletions() {
    CompletionChecker checker = new CompletionChecker();
    bed.topics.read(flow.published, checker::add);
    bed.await(
        "a completion of every job",
        () ->
            bed.topics.records("completed").stream()
                .map(ConsumerRecord::key)
                .collect(Collectors.toSet())
                .containsAll(jobs));
    assertThat(checker.check(bed.topics.records("completed"), jobs)).isEmpty();
  }

  final Progress progress() {
    return Progress.of(bed.topics, flow);
  }

  void submitFirst() {
    submitBatch("");
  }

  /** Submits the next batch, after whatever else these flags select. */
  final void submitBatch(String flags) {
    lastBatch = nextBatch();
    submit(flags, lastBatch);
  }

  /**
   * Cancels every other job of the last batch, and at once submits them again, while faults go on
   * striking. It does nothing if the call before is still at work.
   */
  final void beginToCancelAndResubmit() {
    if (!cancels.isDone()) {
      return;
    }
    int before = cancels.join();
    List<Job> some =
        IntStream.range(0, lastBatch.size())
            .filter(i -> i % 2 == 0)
            .mapToObj(lastBatch::get)
            .toList();
    cancels =
        CompletableFuture.supplyAsync(
            () -> before + (cancelAndResubmit(some) ? 1 : 0), task -> new Thread(task).start());
  }

  /** How many cancels have had work to stop. It waits for one that is under way. */
  final int cancels() {
    return cancels.join();
  }

  private boolean cancelAndResubmit(List<Job> some) {
    String cancelled =
        bed.insist(
                some.stream()
                    .map(job -> " --job " + job.id())
                    .collect(Collectors.joining("", "cancel", "")))
            .out();
    bed.insist("submit " + flags(some));
    return cancelled.startsWith("cancelled");
  }

  final void submitLast() {
    submit("", lastJobs());
  }

  final boolean isRunningOut(Progress progress) {
    return bed.topics.written(flow.queued) - progress.producers() < LEAST_BACKLOG;
  }

  final boolean isDone() {
    Progress progress = progress();
    return progress.producers() == bed.topics.written(flow.queued)
        && progress.verifiers() == bed.topics.written(flow.produced);
  }

  private void submit(String more, List<Job> batch) {
    cancels.join();
    bed.submit(more + flags(batch));
    batch.forEach(job -> jobs.add(job.id()));
  }

  private static String flags(List<Job> batch) {
    return batch.stream()
        .map(job -> "--" + job.kind + " " + job.value)
        .collect(Collectors.joining(" "));
  }
}
