package org.collatzstairs.system.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.collatzstairs.system.rig.Brokers;
import org.collatzstairs.system.rig.Deployment;
import org.collatzstairs.system.rig.Oracle;
import org.collatzstairs.system.rig.Program;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Surveys through producers, verifiers and the indexer. */
@Tag("slow")
class SurveyPipelineIT {
  private static final int LAST = 30_000;

  @TempDir Path folder;

  @Test
  void overlappingSurveysCountEachNumberOnceWhateverElseIsOnTheTopics() throws Exception {
    try (Deployment stack = new Deployment(folder, Brokers.shared(), " --partitions 2")) {
      stack.run("submit --survey 20001..30000 --survey 5000..25000").succeeded();
      stack.topics.send(
          "claims",
          "{\"from\":\"1\",\"to\":\"2\",\"levels\":[{\"steps\":0,\"count\":2,\"smallest\":\"1\"}]}",
          "{\"from\":\"1\",\"to\":\"99999999999999\",\"levels\":[]}");
      stack.topics.send("blocks", "nonsense");
      Program indexer = stack.startAll().get(2);
      assertThat(stack.http.awaitDone(2).path("surveyedTo").asString()).isEqualTo("0");
      requireResult(stack, "survey-20001-30000", 20_001, 30_000);
      requireResult(stack, "survey-5000-25000", 5000, 20_000);
      stack
          .run("submit --survey 1..6000 --stair 0..12 --wait --url " + stack.http.url())
          .succeeded();
      stack.run("submit --survey 4000..21000 --force").succeeded();
      JsonNode status = stack.http.awaitDone(3 + 13 + 1);
      assertThat(status.at("/pipeline/surveys/rejected").asInt()).isEqualTo(2);
      assertThat(status.path("skipped").asInt()).isEqualTo(1);
      assertThat(stack.topics.values("rejected"))
          .map(value -> JsonMapper.shared().readTree(value).path("reason").asString())
          .containsExactlyInAnyOrder("WRONG_STAIR", "TOO_LARGE");
      assertThat(tail(stack, "--surveyed").lines())
          .map(line -> line.replaceFirst("\\{\"from\":\"(\\d+)\",\"to\":\"(\\d+)\".*", "$1-$2"))
          .containsExactlyInAnyOrder(
              "1-4999", "1-4999", "5000-20000", "5000-20000", "20001-30000", "20001-30000");
      requirePlainSurvey(stack);
      requireResult(stack, "survey-1-6000", 1, 4999);
      assertThat(stack.http.metric("stairs_surveyed_to")).isEqualTo(LAST);
      Program.eventually().until(() -> stack.topics.values("completed").size() == 17);
      assertThat(tail(stack, "--completed").out())
          .contains("{\"id\":\"survey-5000-25000\",\"size\":20001,\"offsets\":{\"0\":");
      indexer.stop().succeeded();
      assertThat(Program.run(folder, "audit --recount").succeeded().out())
          .contains("3 survey blocks checked, 0 faults");
      stack.start("indexer --rebuild");
      stack.http.awaitDone(17);
      requirePlainSurvey(stack);
    }
  }

  private Program.Result tail(Deployment stack, String topic) {
    return Program.run(
            folder,
            "tail --until-end %s --bootstrap-server %s --topic-prefix %s"
                .formatted(topic, stack.topics.address, stack.topics.prefix))
        .succeeded();
  }

  /** A block that reaches beyond the job's range is no part of its result. */
  private static void requireResult(Deployment stack, String job, int from, int to) {
    JsonNode result = stack.http.api("jobs/" + job + "/result");
    assertThat(List.of(result.path("from").asInt(), result.path("to").asInt()))
        .containsExactly(from, to);
    assertThat(
            result
                .path("levels")
                .valueStream()
                .collect(
                    Collectors.toMap(
                        level -> level.path("steps").asInt(),
                        level -> level.path("count").asLong())))
        .isEqualTo(
            IntStream.rangeClosed(from, to)
                .mapToObj(n -> Oracle.facts(BigInteger.valueOf(n)).steps())
                .collect(Collectors.groupingBy(steps -> steps, Collectors.counting())));
  }

  private static void requirePlainSurvey(Deployment stack) {
    Map<Integer, List<Oracle.Facts>> bySteps =
        IntStream.rangeClosed(1, LAST)
            .mapToObj(n -> Oracle.facts(BigInteger.valueOf(n)))
            .collect(Collectors.groupingBy(Oracle.Facts::steps, TreeMap::new, Collectors.toList()));
    JsonNode survey = stack.http.api("survey");
    assertThat(survey.path("surveyedTo").asString()).isEqualTo("" + LAST);
    assertThat(survey.path("levels"))
        .map(JsonNode::toString)
        .containsExactlyElementsOf(
            bySteps.values().stream()
                .map(
                    level ->
                        "{\"stair\":%d,\"steps\":%d,\"count\":%d,\"smallest\":\"%d\"}"
                            .formatted(
                                level.get(0).stair(),
                                level.get(0).steps(),
                                level.size(),
                                level.get(0).n()))
                .toList());
    // OEIS A006877.
    assertThat(survey.path("records").findValuesAsString("n"))
        .startsWith("1", "2", "3", "6", "7")
        .endsWith("17647", "23529", "26623");
  }
}
