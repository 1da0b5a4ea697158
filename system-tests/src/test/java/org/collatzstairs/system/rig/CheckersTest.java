package org.collatzstairs.system.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The checkers find what they are for. By OEIS A006577, 1, 2 and 3 take 0, 1 and 7 steps. */
class CheckersTest {
  private static final String ONE_AND_TWO =
      "{'steps':0,'count':1,'smallest':'1'},{'steps':1,'count':1,'smallest':'2'}";
  private static final String THREE = "{'steps':7,'count':1,'smallest':'3'}";

  private final SurveyChecker survey = new SurveyChecker(3);
  private final ConsumerRecord<String, String> low = block(1, 2, ONE_AND_TWO);
  private final ConsumerRecord<String, String> high = block(3, 3, THREE);

  @Test
  void blocksThatAreMissingDoubledOrWrongAreFound() {
    assertThat(survey.blocks(List.of(high, low))).isEmpty();
    assertThat(survey.blocks(List.of(high))).containsExactly("missing: 1");
    assertThat(survey.blocks(List.of(low))).containsExactly("missing: 3");
    assertThat(survey.blocks(List.of(low, high, low))).containsExactly("twice: 1");
    assertThat(survey.blocks(List.of(low, block(3, 3, THREE.replace('7', '8')))))
        .containsExactly("wrong: 3-3");
    assertThat(survey.blocks(List.of(low, high, block(4, 4, ""))))
        .containsExactly("not asked for: 4-4");
  }

  @Test
  void aWrongSurveyTableIsFound() {
    String right =
        "{'surveyedTo':'3','levels':[%s,%s],'records':[{'n':'1','steps':0},{'n':'2','steps':1},{'n':'3','steps':7}]}"
            .formatted(ONE_AND_TWO, THREE);
    assertThat(table(right)).isEmpty();
    assertThat(table(right.replace("To':'3", "To':'2")))
        .singleElement()
        .asString()
        .startsWith("wrong surveyedTo");
    assertThat(table(right.replace("7,'count':1", "7,'count':2")))
        .singleElement()
        .asString()
        .startsWith("wrong levels");
    assertThat(table(right.replace("'n':'3'", "'n':'4'")))
        .singleElement()
        .asString()
        .startsWith("wrong records");
  }

  /**
   * By OEIS A006884 and A060412, 2 and 3 peak at 2 and 16 and have the glides 1 and 6. Stair 1 is
   * {8}.
   */
  @Test
  void searchesAndCountsThatAreMissingDoubledOrWrongAreFound() throws IOException {
    SearchChecker checker = new SearchChecker(Program.ROOT, 3, 1);
    String cover =
        "{'kind':'cover','from':'1','to':'3','coveredTo':'3','glideRecords':[{'n':'2','glide':1},{'n':'3','glide':6}],"
            + "'pathRecords':[{'n':'1','peak':'1'},{'n':'2','peak':'2'},{'n':'3','peak':'16'}]}";
    String delays =
        "{'kind':'records','from':'1','to':'3','recordsTo':'3','records':[{'n':'1','steps':0},{'n':'2','steps':1},{'n':'3','steps':7}]}";
    String count =
        "{'kind':'count','stair':1,'pieces':1,'from':'0','to':'0','count':'1','levels':[{'stair':1,'count':'1'}]}";
    String right = String.join("\n", cover, delays, count).replace('\'', '"');
    assertThat(searchFaults(checker, right)).isEmpty();
    Map.of(
            right.replace("\"16\"", "\"17\""),
            List.of("cover wrong", "wrong pathRecords"),
            right.replace(",{\"n\":\"3\",\"glide\":6}", ""),
            List.of("cover wrong", "wrong glideRecords"),
            right.replace(",{\"n\":\"3\",\"steps\":7}", ""),
            List.of("records wrong", "wrong records"),
            right.replace("count\":\"1", "count\":\"2"),
            List.of("count 1 wrong", "wrong sizes"),
            right.replace("o\":\"3", "o\":\"2"),
            List.of("cover missing", "records missing", "wrong bound"),
            right + "\n" + right,
            List.of("cover twice", "records twice", "count 1 twice", "count 1 wrong"))
        .forEach((results, faults) -> assertThat(searchFaults(checker, results)).isEqualTo(faults));
  }

  private static List<String> searchFaults(SearchChecker checker, String lines) {
    List<JsonNode> json = lines.lines().map(JsonMapper.shared()::readTree).toList();
    return Stream.concat(
            checker.blocks(lines.lines().toList()).stream(),
            checker.answers(json.get(0), json.get(1), json.get(2)).stream())
        .map(fault -> fault.split(":", 2)[0])
        .toList();
  }

  @Test
  void completionsThatAreLostEarlyOrOfAWrongSizeAreFound() {
    CompletionChecker checker = new CompletionChecker();
    checker.add(record(0, 5, "1-2", ""));
    checker.add(record(1, 9, "4", ""));
    String right = "{'size':3,'offsets':{'0':6,'1':10}}";
    List<String> due = List.of("stair-0");

    assertThat(checker.check(List.of(record(0, 0, "stair-0", right)), due)).isEmpty();
    assertThat(checker.check(List.of(), due)).containsExactly("lost: stair-0");
    assertThat(checker.check(List.of(record(0, 0, "stair-0", right.replace("10", "9"))), due))
        .singleElement()
        .asString()
        .startsWith("early: stair-0")
        .endsWith("lacks 4");
    assertThat(checker.check(List.of(record(0, 0, "survey-1-3", right)), List.of()))
        .singleElement()
        .asString()
        .startsWith("early: survey-1-3")
        .endsWith("lacks 3");
    assertThat(checker.check(List.of(record(0, 0, "range-1-2", right)), List.of()))
        .singleElement()
        .asString()
        .startsWith("wrong size");
  }

  @Test
  void exportedTermsThatAreMissingDoubledOrWrongAreFound() {
    String wrong = Oracle.json(3).replace("\"steps\":7", "\"steps\":8");
    assertThat(
            Checker.exported(
                List.of(Oracle.json(1), Oracle.json(1), Oracle.json(2), wrong),
                Oracle.range(BigInteger.ONE, 3)))
        .containsExactly("twice: 1", "wrong: " + wrong, "missing: 3");
  }

  private List<String> table(String json) {
    return survey.table(JsonMapper.shared().readTree(json.replace('\'', '"')));
  }

  private static ConsumerRecord<String, String> block(int from, int to, String levels) {
    return record(
        0, 0, from + "-" + to, "{'from':'%d','to':'%d','levels':[%s]}".formatted(from, to, levels));
  }

  private static ConsumerRecord<String, String> record(
      int partition, long offset, String key, String json) {
    return new ConsumerRecord<>("topic", partition, offset, key, json.replace('\'', '"'));
  }
}
