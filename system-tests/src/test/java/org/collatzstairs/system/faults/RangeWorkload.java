package org.collatzstairs.system.faults;

import java.util.ArrayList;
import java.util.List;
import org.collatzstairs.schemas.work.Job;

/**
 * The numbers from 1 on. Each batch leaves a gap before each of its jobs, and one job of the next
 * batch covers it all again, so jobs overlap and come out of order.
 */
abstract class RangeWorkload extends Workload {
  private final String kind;
  private final int jobsInABatch;
  private final int width;
  private int covered;
  private int last;

  RangeWorkload(Testbed bed, String kind, Flow flow, int jobsInABatch, int width) {
    super(bed, flow);
    this.kind = kind;
    this.jobsInABatch = jobsInABatch;
    this.width = width;
  }

  @Override
  final List<Job> nextBatch() {
    List<Job> batch = new ArrayList<>(lastJobs());
    for (int job = 0; job < jobsInABatch; job++, last += 2 * width) {
      batch.add(new Job(kind, (last + width + 1) + ".." + (last + 2 * width)));
    }
    return batch;
  }

  @Override
  final List<Job> lastJobs() {
    List<Job> cover =
        covered == last ? List.of() : List.of(new Job(kind, (covered + 1) + ".." + last));
    covered = last;
    return cover;
  }

  /** The highest number of the ranges. */
  protected final int last() {
    return last;
  }
}
