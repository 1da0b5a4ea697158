package org.collatzstairs.system.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.List;
import org.collatzstairs.core.Scope;
import org.collatzstairs.indexer.http.HttpApi;
import org.collatzstairs.indexer.store.Index;
import org.collatzstairs.indexer.store.ShardId;
import org.collatzstairs.kinds.CoverKind;
import org.collatzstairs.kinds.Kinds;
import org.collatzstairs.kinds.RecordsKind;
import org.collatzstairs.schemas.work.Job;
import org.collatzstairs.system.rig.Brokers;
import org.collatzstairs.system.rig.Deployment;
import org.collatzstairs.system.rig.Program;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Covers and searches for delay records through producers, verifiers and the indexer. */
class SearchIT {
  @TempDir Path folder;

  /** The holders are from OEIS A006884, A060412 and A006877. */
  @Tag("slow")
  @Test
  void aLaterSearchGoesOnFromTheEarlierOneAndFalseClaimsAreRejected() throws Exception {
    try (Deployment stack = new Deployment(folder, Brokers.shared(), " --partitions 2")) {
      stack.run("submit --cover 1..1e6 --records 1..1e5").succeeded();
      String small =
          "{\"from\":\"1\",\"to\":\"3\",\"glideRecords\":[{\"n\":\"2\",\"glide\":1},{\"n\":\"3\",\"glide\":6}],"
              + "\"pathRecords\":[{\"n\":\"1\",\"peak\":\"1\"},{\"n\":\"2\",\"peak\":\"2\"}]}";
      stack.topics.send(
          "search-claims", small, small.replace("\"to\":\"3", "\"to\":\"999999999999999"), "{}");
      Program indexer = stack.startAll().get(2);
      stack.http.awaitDone(2);
      stack
          .run("submit --cover 1..2e10 --records 1..6e8 --wait --url " + stack.http.url())
          .succeeded();

      JsonNode status = stack.http.awaitDone(4);
      assertThat(status.path("coveredTo").asString()).isEqualTo("20000000000");
      assertThat(status.path("recordsTo").asString()).isEqualTo("600000000");
      assertThat(status.at("/pipeline/covers/numbers").asLong()).isEqualTo(20_000_000_000L);
      assertThat(status.at("/pipeline/records/numbers").asLong()).isEqualTo(600_000_000L);
      assertThat(stack.topics.values("rejected").toString())
          .contains("3 is left out, and climbs to 16", "TOO_LARGE", "MALFORMED");
      stack.run("submit --cover 1..2e6 --wait --url " + stack.http.url()).succeeded();
      assertThat(
              stack
                  .http
                  .api("jobs/cover-1-2000000/result")
                  .path("pathRecords")
                  .findValuesAsString("n"))
          .endsWith("1875711", "1988859");
      assertThat(records(stack, "peak").out()).endsWith("\n1410123943\n8528817511\n12327829503\n");
      assertThat(records(stack, "glide").out()).endsWith("\n1827397567\n2788008987\n12235060455\n");
      assertThat(records(stack, "steps").out()).endsWith("\n226588897\n268549803\n537099606\n");
      for (String by : List.of("peak", "glide", "steps")) {
        assertThat(
                InProcess.run("records --by " + by + " --url " + stack.http.url())
                    .succeeded()
                    .out())
            .startsWith(InProcess.run("records --range 1..1e5 --by " + by).succeeded().out());
      }
      assertThat(
              Program.run(
                      folder,
                      "tail --searched --until-end --bootstrap-server %s --topic-prefix %s"
                          .formatted(stack.topics.address, stack.topics.prefix))
                  .succeeded()
                  .lines())
          .containsExactlyElementsOf(stack.topics.values("searched"));

      indexer.stop().succeeded();
      assertThat(Program.run(folder, "audit --recount").succeeded().out())
          .contains("blocks checked, 0 faults");
    }
  }

  /** With a limit of 100 steps, 27 stands for the number that nobody has found. */
  @Test
  void anOrbitThatPassesTheLimitIsNamedAndStopsTheBound() throws Exception {
    Kinds kinds = new Kinds(List.of(Kinds.TERMS, new CoverKind(100), new RecordsKind(100)));
    try (PipelineOfKinds pipeline = new PipelineOfKinds(kinds, folder.resolve("index"))) {
      Scope.Range range = new Scope.Range(BigInteger.ONE, BigInteger.valueOf(1000));
      pipeline.submit(new Job("cover", range), new Job("records", range));
      pipeline.startStages(Kinds.COVER.topics().lane());

      try (HttpApi api = pipeline.serve()) {
        Program.eventually()
            .untilAsserted(
                () ->
                    assertThat(InProcess.run("status --url http://127.0.0.1:" + api.port()).out())
                        .containsPattern("covered to +26\n")
                        .containsPattern("searched to +26\n")
                        .contains("the orbit of 27 is unresolved", "0 of 2 complete"));
      }
      assertThat(pipeline.topics.values("searched"))
          .contains(
              "{\"kind\":\"cover\",\"from\":\"27\",\"to\":\"27\",\"unresolved\":true}",
              "{\"kind\":\"records\",\"from\":\"27\",\"to\":\"27\",\"unresolved\":true}");
    }
    try (Index index = Index.open(folder.resolve("index"), ShardId.WHOLE, kinds)) {
      assertThat(index.blocks("cover").orElseThrow().unresolved()).contains(BigInteger.valueOf(27));
    }
  }

  @Test
  void aDryRunAddsUpTheNumbersOfAllKinds() {
    String run = "run --dry-run --survey 1..1000 --cover 1..20000 --records 1..300000";
    assertThat(InProcess.run(run).succeeded().out()).contains("3 jobs: about 321,000 numbers, ");
    assertThat(InProcess.run(run + " --json").succeeded().json().path("numbers").asString())
        .isEqualTo("321000");
  }

  @Test
  void anInterruptedOfflineSearchNamesTheCommandThatCanBeResumed() {
    try (Program search = Program.start(folder, "records --range 1..1e17 --by glide")) {
      Program.eventually().until(() -> search.out().contains("\"27\""));
      assertThat(search.stop().err()).containsPattern("interrupted.* run --cover 1..1e17\n");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "run --cover 5..100 | --cover starts at 1, got 5",
        "run --cover 1..1e17 | allow it with --max-hours",
        "submit --records 1..1e15 | allow it with --max-hours",
        "run --records 1..2^70 --max-hours 1e9 | that a job can hold",
        "records --map 3x-1 --data-dir none | the records of 3x+1 alone"
      })
  void whatCannotBeDoneIsRefusedAtOnce(String arguments, String reason) {
    InProcess.run(arguments).failed(2, reason);
  }

  private static Program.Result records(Deployment stack, String by) {
    return InProcess.run(
            "records --fields n --format csv --by " + by + " --url " + stack.http.url())
        .succeeded();
  }
}
