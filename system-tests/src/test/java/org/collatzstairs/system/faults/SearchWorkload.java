package org.collatzstairs.system.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.collatzstairs.schemas.work.Job;
import org.collatzstairs.system.rig.Checker;
import org.collatzstairs.system.rig.HttpEndpoint;
import org.collatzstairs.system.rig.SearchChecker;

/**
 * Covers and searches for records that each go one block further than the one before, and counts.
 */
final class SearchWorkload extends Workload {
  private static final int SEARCHES_IN_A_BATCH = 45;
  private static final int COUNTS_IN_A_BATCH = 20;
  private static final int WIDTH = 3000;

  /** The last whose published size the checker has. */
  private static final int LAST_STAIR = 108;

  private int last;
  private int lastStair;

  SearchWorkload(Testbed bed) {
    super(
        bed,
        new Flow(
            "search-producers", "search-verifiers", "search-parts", "search-claims", "searched"));
  }

  @Override
  List<Job> nextBatch() {
    List<Job> batch = new ArrayList<>();
    for (int i = 0; i < SEARCHES_IN_A_BATCH; i++) {
      last += WIDTH;
      batch.add(new Job("cover", "1.." + last));
      batch.add(new Job("records", "1.." + last));
      // So that cancelling every other job strikes each kind.
      Collections.swap(batch, batch.size() - 1, batch.size() - 1 - i % 2);
    }
    for (int i = 0; i < COUNTS_IN_A_BATCH && lastStair < LAST_STAIR; i++) {
      batch.add(new Job("count", "" + ++lastStair));
    }
    return batch;
  }

  @Override
  List<Job> lastJobs() {
    last += WIDTH;
    return List.of(new Job("cover", "1.." + last), new Job("records", "1.." + last));
  }

  @Override
  int uplinkKilobytes(Node.Role role) {
    return role == Node.Role.PRODUCER ? 6 : 4;
  }

  @Override
  List<String> faultsOfTopics() throws IOException {
    return Stream.concat(
            new SearchChecker(Sandbox.ROOT, last, lastStair)
                .blocks(bed.topics.values("searched")).stream(),
            Checker.rejected(bed.topics, 0).stream())
        .toList();
  }

  @Override
  void checkIndex(HttpEndpoint http) throws IOException {
    bed.await(
        "the index to have every job",
        () -> http.api("status").path("jobsComplete").asInt(0) == jobs.size());
    assertThat(
            new SearchChecker(Sandbox.ROOT, last, lastStair)
                .answers(http.api("cover"), http.api("delay-records"), http.api("count")))
        .isEmpty();
  }

  @Override
  public String toString() {
    return "%,d numbers and %d stairs in %d searches".formatted(last, lastStair, jobs.size());
  }
}
