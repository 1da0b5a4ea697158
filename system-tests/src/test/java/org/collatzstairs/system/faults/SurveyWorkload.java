package org.collatzstairs.system.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.collatzstairs.system.rig.HttpEndpoint;
import org.collatzstairs.system.rig.SurveyChecker;

/** Surveys so small that each is one block, and so one transaction of each stage. */
final class SurveyWorkload extends RangeWorkload {
  SurveyWorkload(Testbed bed) {
    super(
        bed,
        "survey",
        new Flow("survey-producers", "survey-verifiers", "blocks", "claims", "surveyed"),
        60,
        4000);
  }

  @Override
  int uplinkKilobytes(Node.Role role) {
    return role == Node.Role.PRODUCER ? 12 : 8;
  }

  @Override
  List<String> faultsOfTopics() {
    return new SurveyChecker(last()).blocks(bed.topics.records("surveyed"));
  }

  @Override
  void checkIndex(HttpEndpoint http) {
    bed.await(
        "the index to have every block",
        () -> http.api("status").path("surveyedTo").asString().equals("" + last()));
    assertThat(new SurveyChecker(last()).table(http.api("survey"))).isEmpty();
  }

  @Override
  public String toString() {
    return "%,d numbers in %d surveys".formatted(last(), jobs.size());
  }
}
