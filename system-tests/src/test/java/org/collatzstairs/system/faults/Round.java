package org.collatzstairs.system.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.collatzstairs.system.faults.Testbed.note;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.collatzstairs.system.faults.Node.Role;
import org.collatzstairs.system.rig.Program;

/**
 * One pipeline in one sandbox, from its first start through its faults to the check. Its standard
 * output is the timeline.
 *
 * @param brokers 1 for the embedded broker, or 3
 * @param shards of the index
 * @param work what the jobs are
 * @param upgrades whether it starts as the last release, which this build replaces in mid-job
 * @param faults at least so many, and each kind at least once; 0 for a short round
 * @param seed for their kinds, victims and lengths
 */
record Round(int brokers, int shards, Work work, boolean upgrades, int faults, long seed) {
  enum Work {
    TERMS,
    SURVEYS,
    SEARCHES
  }

  /** The file that a round writes only if it passes, with a line for each fault that struck. */
  static final String PASSED = "passed";

  private static final Set<Fault> IN_SHORT_SURVEY_ROUND =
      Set.of(
          Fault.KILL_VERIFIER,
          Fault.KILL_BROKER,
          Fault.LEAVE,
          Fault.FREEZE_UNTIL_EVICTED,
          Fault.PARTITION_SERVICE,
          Fault.DROP_RESPONSES,
          Fault.RESET_CONNECTIONS,
          Fault.POWER_CUT_INDEXER,
          Fault.LOSE_INDEX_DISK);

  /** Whatever restarts in so many volleys is of this build, and then the rest is replaced. */
  private static final int MIXED_VOLLEYS = 3;

  public static void main(String[] args) {
    Round round =
        new Round(
            Integer.parseInt(args[0]),
            Integer.parseInt(args[1]),
            Work.valueOf(args[2]),
            Boolean.parseBoolean(args[3]),
            Integer.parseInt(args[4]),
            Long.parseLong(args[5]));
    Sandbox.enter(round::play);
  }

  Program start(Path folder) {
    return Sandbox.start(
        folder,
        Round.class,
        "" + brokers,
        "" + shards,
        "" + work,
        "" + upgrades,
        "" + faults,
        "" + seed);
  }

  List<Fault> kinds() {
    return Stream.of(Fault.values())
        .filter(kind -> kind.appliesTo(brokers, shards) && (faults > 0 || isOwnShare(kind)))
        .toList();
  }

  /** The short rounds of terms and surveys divide the kinds that suit any pipeline between them. */
  private boolean isOwnShare(Fault kind) {
    boolean suitsAny = kind.appliesTo(1, 1) && kind.appliesTo(3, 3);
    return !suitsAny || (work == Work.SURVEYS) == IN_SHORT_SURVEY_ROUND.contains(kind);
  }

  @Override
  public String toString() {
    return "%s-brokers%d-shards%d-faults%d-seed%d"
        .formatted(
            work.name().toLowerCase(Locale.ROOT) + (upgrades ? "-upgrade" : ""),
            brokers,
            shards,
            faults,
            seed);
  }

  private void play(Path folder) throws Exception {
    Testbed bed = new Testbed(folder, brokers, shards);
    Workload load =
        switch (work) {
          case TERMS -> new TermWorkload(bed);
          case SURVEYS -> new SurveyWorkload(bed);
          case SEARCHES -> new SearchWorkload(bed);
        };
    Nemesis nemesis = new Nemesis(bed, kinds(), faults, new Random(seed));
    try {
      harm(bed, load, nemesis);
      check(bed, load);
    } catch (Exception | AssertionError e) {
      note("failed");
      bed.nodes().forEach(Node::keep);
      throw e;
    }
    note(nemesis.struck().size() + " faults, and " + load + " are right");
    Files.write(folder.resolve(PASSED), nemesis.struck().stream().map(Fault::name).toList());
  }

  private void harm(Testbed bed, Workload work, Nemesis nemesis) throws Exception {
    List<Node> stages =
        Stream.concat(bed.nodes(Role.PRODUCER).stream(), bed.nodes(Role.VERIFIER).stream())
            .toList();
    for (Node node : stages) {
      node.host.limitUplink(work.uplinkKilobytes(node.role));
    }
    bed.spare.host.limitUplink(work.uplinkKilobytes(Role.VERIFIER));
    note("starting");
    bed.install(upgrades ? Sandbox.RELEASE : Sandbox.COPY);
    bed.nodes(Role.BROKER).forEach(Node::start);
    bed.await("the brokers' start", () -> bed.nodes(Role.BROKER).stream().allMatch(Node::isReady));
    bed.nodes(Role.INDEXER).forEach(Node::start);
    work.submitFirst();
    stages.forEach(Node::start);
    bed.await(
        "a replica on each broker",
        () -> bed.topics.describe("verified").partitions().get(0).replicas().size() == brokers);
    if (upgrades) {
      bed.install(Sandbox.COPY);
    }

    for (int volleys = 0; nemesis.hasMore(); volleys++) {
      List<Injection> volley = nemesis.nextVolley();
      awaitWork(
          bed, work, volley.stream().anyMatch(injection -> injection.victim().role == Role.BROKER));
      if (upgrades && volleys == MIXED_VOLLEYS) {
        note("upgrading");
        bed.nodes().forEach(Node::restartIfReplaced);
        awaitWork(bed, work, true);
      }
      note("striking " + volley);
      if (volleys % 4 == (upgrades ? MIXED_VOLLEYS : 0)) {
        work.beginToCancelAndResubmit();
      }
      nemesis.play(volley);
      note("healed");
    }
    while (work.cancels() == 0) {
      awaitWork(bed, work, false);
      work.beginToCancelAndResubmit();
    }
    note(work.cancels() + " cancels had work to stop");
    awaitWork(bed, work, false);
    stages.forEach(node -> node.host.freeUplink());
  }

  /** Returns just after producers and verifiers have both committed again, with more to do. */
  private void awaitWork(Testbed bed, Workload work, boolean withAllReplicas) {
    bed.await("every process to be ready", () -> bed.nodes().stream().allMatch(Node::isReady));
    if (withAllReplicas && brokers > 1) {
      bed.await("every replica to be in sync", () -> Progress.isReplicated(bed.topics));
    }
    Progress[] before = new Progress[1];
    bed.await(
        "producers and verifiers to commit",
        () -> {
          Progress now = work.progress();
          if (work.isRunningOut(now)) {
            note("submitting");
            work.submitBatch("");
            before[0] = null;
            return false;
          }
          if (before[0] == null) {
            before[0] = now;
          }
          return now.isBeyond(before[0]);
        });
  }

  private void check(Testbed bed, Workload work) throws Exception {
    note("finishing");
    work.submitLast();
    bed.await("the jobs to finish", work::isDone);
    note("checking");
    assertThat(work.faultsOfTopics()).isEmpty();
    List<Node> indexers = bed.nodes(Role.INDEXER);
    work.checkIndex(Testbed.http(indexers.get(indexers.size() - 1)));
    work.checkCompletions();
    indexers.forEach(Node::stop);
    for (Node indexer : indexers) {
      bed.run("audit --data-dir " + indexer + "/" + Node.DATA).succeeded();
    }
    work.plantFaults();
    bed.requireAlive();
  }
}
