package org.collatzstairs.benchmarks;

import java.io.IOException;
import java.util.Map;

/**
 * Surveys through the pipeline: against other commands, and with one verifier process against two.
 */
final class PipelineSurveys {
  private static final String RUN = "run --kafka-port 0 --data-dir ";
  private static final long PART = 1L << 31;

  private PipelineSurveys() {}

  static void report(Bench bench) throws IOException {
    compare(bench, RUN + "survey --survey 1..1e10", "survey --range 1..1e10");
    System.out.printf(
        "its verified blocks take %,d bytes%n",
        Bench.bytesIn(bench.folder.resolve("survey"), ".*\\.surveyed-0.*\\.log"));
    compare(bench, RUN + "large --survey 2^4000..2^4000+1e6", RUN + "plain");
    scaling(bench);
  }

  private static void compare(Bench bench, String arguments, String otherArguments)
      throws IOException {
    long other = bench.run(otherArguments);
    long millis = bench.run(arguments);
    System.out.printf(
        "%s: %,d ms, %s x the %,d ms of %s%n",
        arguments, millis, Bench.ratio(millis, other), other, otherArguments);
  }

  /**
   * Every service has the default heap of 512 MB. Each measured part follows one that builds the
   * tables.
   */
  private static void scaling(Bench bench) throws IOException {
    int http = Bench.freePort();
    String where = Bench.flags(bench.topics(12).cluster());
    bench.start("producer", "producer" + where);
    bench.start("indexer", "indexer --http-port " + http + where);
    String submit = "submit --wait --url localhost:" + http + where + " --survey ";
    long from = 4 * PART;
    long alone = 0;
    for (int verifiers = 1; verifiers <= 2; verifiers++, from += 3 * PART) {
      bench.start("verifier-" + verifiers, "verifier" + where);
      bench.run(submit + from + ".." + (from + PART / 2 - 1));
      Map<String, Long> before = bench.cpuMillis();
      long millis = bench.run(submit + (from + PART) + ".." + (from + 3 * PART - 1));
      alone = verifiers == 1 ? millis : alone;
      System.out.printf(
          "2^32 numbers with %d verifier processes: %,d ms, %s x as fast as with one%n",
          verifiers, millis, Bench.ratio(alone, millis));
      bench
          .cpuMillis()
          .forEach(
              (name, cpu) ->
                  System.out.printf(
                      "  %-11s %,7d ms of CPU%n", name, cpu - before.getOrDefault(name, 0L)));
    }
  }
}
