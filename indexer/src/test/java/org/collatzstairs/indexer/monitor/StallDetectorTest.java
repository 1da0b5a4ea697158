package org.collatzstairs.indexer.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.collatzstairs.indexer.shard.ShardState;
import org.collatzstairs.indexer.status.Stall;
import org.collatzstairs.indexer.store.Checkpoint;
import org.collatzstairs.indexer.store.ShardId;
import org.collatzstairs.kinds.Kinds;
import org.collatzstairs.transport.Topic;
import org.collatzstairs.transport.stage.Lane;
import org.collatzstairs.transport.stage.Role;
import org.collatzstairs.transport.stage.StageDescription;
import org.junit.jupiter.api.Test;

class StallDetectorTest {
  private static final StageDescription.Member MEMBER =
      new StageDescription.Member("id", "host", List.of(0), 0, 0);
  private static final StageDescription AT_REST = stage(0, 9, true);

  private final AtomicLong nanos = new AtomicLong();
  private final StallDetector detector = new StallDetector(nanos::get);
  private Topic blocked = Topic.REJECTED;
  private boolean hasOpenJobs = true;

  @Test
  void aStageThatCommitsIsNeverStalledHoweverFarBehind() {
    for (int minute = 0; minute < 5; minute++) {
      assertThat(after(61, sample(AT_REST, stage(1000, minute, true), 0))).isEmpty();
    }
  }

  @Test
  void theVerifierIsBlamedAfterAMinuteAndNotTheProducerThatWaitsForIt() {
    PipelineSample sample = sample(stage(50, 9, true), stage(160, 0, false), 0);
    assertThat(after(0, sample)).isEmpty();
    assertThat(after(59, sample)).isEmpty();
    assertThat(after(1, sample).orElseThrow().toString())
        .contains("at the verifier", "none is running", "'stairs verifier'");
    assertThat(after(1, sample(stage(50, 9, true), stage(150, 10, true), 0))).isEmpty();
  }

  @Test
  void membersThatAreBusyWithABlockHaveFiveMinutes() {
    Lane lane = Kinds.COVER.topics().lane();
    PipelineSample sample = sample(lane, stage(50, 9, true), AT_REST, 0);
    after(0, sample);
    assertThat(after(299, sample)).isEmpty();
    assertThat(after(1, sample).orElseThrow().toString()).contains("commit nothing");
  }

  @Test
  void anOpenTransactionBeforeTheIndexerPointsToRepair() {
    blocked = Topic.VERIFIED;
    after(0, sample(AT_REST, AT_REST, 5));
    assertThat(after(60, sample(AT_REST, AT_REST, 8)).orElseThrow().toString())
        .contains("at the indexer", "transaction", "stairs repair");
  }

  @Test
  void anIdlePipelineIsStalledOnlyWithAnIncompleteJob() {
    after(0, sample(AT_REST, AT_REST, 0));
    assertThat(after(60, sample(AT_REST, AT_REST, 0)).orElseThrow().stage()).isEqualTo("jobs");
    hasOpenJobs = false;
    assertThat(after(60, sample(AT_REST, AT_REST, 0))).isEmpty();
  }

  @Test
  void noRecordsAreCalledLostWhileAShardIsDown() {
    after(0, sample(AT_REST, AT_REST, 0));
    nanos.addAndGet(Duration.ofSeconds(60).toNanos());
    assertThat(
            detector.check(
                sample(AT_REST, AT_REST, 0), Map.of(0, "refused"), topic -> false, () -> true))
        .isEmpty();
  }

  @Test
  void aBrokerThatIsDownForAMinuteIsAStall() {
    assertThat(detector.checkWithoutBroker("down", () -> true)).isEmpty();
    nanos.addAndGet(Duration.ofSeconds(60).toNanos());
    assertThat(detector.checkWithoutBroker("down", () -> true).orElseThrow().stage())
        .isEqualTo("broker");
  }

  private Optional<Stall> after(int seconds, PipelineSample sample) {
    nanos.addAndGet(Duration.ofSeconds(seconds).toNanos());
    return detector.check(sample, Map.of(), blocked::equals, () -> hasOpenJobs);
  }

  private static StageDescription stage(long backlog, long committed, boolean running) {
    return new StageDescription(
        1, backlog, committed, Map.of(), running ? List.of(MEMBER) : List.of());
  }

  private static PipelineSample sample(
      StageDescription producers, StageDescription verifiers, long unread) {
    return sample(Lane.MAIN, producers, verifiers, unread);
  }

  private static PipelineSample sample(
      Lane lane, StageDescription producers, StageDescription verifiers, long unread) {
    ShardState shard =
        new ShardState(
            ShardId.WHOLE,
            new Checkpoint.Origin("", "", 1, ""),
            Map.of(),
            Checkpoint.Totals.NONE,
            BigInteger.ONE,
            List.of(),
            true,
            true,
            Set.of());
    Map<Role, StageDescription> stages = new LinkedHashMap<>();
    stages.put(lane.producer(), producers);
    stages.put(lane.verifier(), verifiers);
    return new PipelineSample(
        "stairs", Kinds.ALL, List.of(shard), stages, Map.of(Topic.VERIFIED, Map.of(0, unread)));
  }
}
