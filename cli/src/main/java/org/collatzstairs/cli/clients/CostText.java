package org.collatzstairs.cli.clients;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.collatzstairs.cli.output.HumanFormat;
import org.collatzstairs.control.JobRequest;
import org.collatzstairs.control.Submission;
import org.collatzstairs.kinds.Cost;
import org.collatzstairs.kinds.Kind;
import org.collatzstairs.schemas.text.JsonRecord;
import org.collatzstairs.schemas.work.Job;
import tools.jackson.databind.node.ObjectNode;

/** What a submission needs, for people. */
public final class CostText {
  private CostText() {}

  /** The answer to --dry-run. It knows nothing of earlier jobs, which can only lessen the work. */
  public static String dryRun(JobRequest request) {
    return "would queue up to "
        + HumanFormat.count(request.jobs().size(), "job")
        + ": "
        + of(request);
  }

  /** The answer to --dry-run as one JSON object. */
  public static String dryRunJson(JobRequest request) {
    ObjectNode json = JsonRecord.object().put("jobs", request.jobs().size());
    countsByUnit(request).forEach((unit, count) -> json.put(unit + "s", count.toString()));
    return json.put("coreSeconds", request.cost().coreMillis().divide(BigInteger.valueOf(1000)))
        .put("diskBytes", request.cost().diskBytes().toString())
        .toString();
  }

  /** What to say once jobs are queued. */
  public static List<String> of(Submission.Receipt receipt) {
    List<String> lines = new ArrayList<>(receipt.notes());
    if (!receipt.resumed().isEmpty()) {
      lines.add(
          "going on where "
              + HumanFormat.count(receipt.resumed().size(), "cancelled job")
              + " stopped");
    }
    if (!receipt.queued().jobs().isEmpty()) {
      lines.add(
          "the work is "
              + (receipt.resumed().isEmpty() ? "" : "what is left of ")
              + of(receipt.queued())
              + (receipt.queued().cost().isSmall()
                  ? ""
                  : "; 'stairs jobs' follows it, and 'stairs cancel' stops it"));
    }
    return lines;
  }

  private static String of(JobRequest request) {
    Cost cost = request.cost();
    String work =
        countsByUnit(request).entrySet().stream()
            .map(count -> Cost.brief(rounded(count.getValue()), count.getKey()))
            .collect(Collectors.joining(" and "));
    return "about %s, %s of one core and %s of disk"
        .formatted(
            work.isEmpty() ? "nothing" : work,
            HumanFormat.time(
                rounded(cost.coreMillis().max(BigInteger.valueOf(100)))
                    .min(BigInteger.valueOf(Long.MAX_VALUE))
                    .longValue()),
            Cost.disk(cost.diskBytes()));
  }

  /** Several kinds count their work in numbers. */
  private static Map<String, BigInteger> countsByUnit(JobRequest request) {
    Map<String, BigInteger> counts = new LinkedHashMap<>();
    for (Job job : request.jobs()) {
      Kind kind = request.kinds().of(job);
      counts.merge(kind.unit(), kind.cost(job).count(), BigInteger::add);
    }
    return counts;
  }

  private static BigInteger rounded(BigInteger n) {
    return new BigDecimal(n).round(new MathContext(3)).toBigInteger();
  }
}
