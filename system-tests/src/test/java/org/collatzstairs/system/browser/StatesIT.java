package org.collatzstairs.system.browser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.collatzstairs.system.browser.Page.grouped;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.collatzstairs.system.rig.Brokers;
import org.collatzstairs.system.rig.Deployment;
import org.collatzstairs.system.rig.Oracle;
import org.collatzstairs.system.rig.Program;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** The dashboard of two shards, while services come and go. The tests go on from each other. */
@Tag("browser")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class StatesIT {
  private static final List<Integer> PORTS = List.of(Program.freePort(), Program.freePort());
  private static final Program[] SHARDS = new Program[2];

  @TempDir static Path folder;
  private static Brokers broker;
  private static Deployment stack;
  private static List<Page> pages;

  @BeforeAll
  static void start() {
    broker = Brokers.embedded(folder);
    stack = new Deployment(folder, broker.address(), " --partitions 2");
    IntStream.range(0, 2).forEach(StatesIT::startShard);
    pages = Page.inEachBrowser(url(0), folder);
    SHARDS[0].awaitLog("http://");
  }

  @AfterEach
  void requireNoFaultOfAScript() {
    pages.forEach(Page::finishTest);
  }

  @AfterAll
  static void stop() {
    List.of(SHARDS).forEach(Program::close);
    stack.close();
    broker.close();
    pages.forEach(Page::close);
  }

  @Test
  @Order(1)
  void workThatNobodyDoesIsWaitingAndThenStalled() {
    for (Page page : pages) {
      page.open("").awaitText("#notices", "Nothing is queued yet").photograph("empty");
    }
    stack.run("submit --stair 0..20 --range 1..100 --survey 20001..30000").succeeded();
    for (Page page : pages) {
      page.awaitText("#notices", "no producer runs");
      assertThat(page.text("#state")).isIn("Waiting", "Stalled");
    }
    for (Page page : pages) {
      page.awaitText("#state", "Stalled").awaitText("#notices", "start one with 'stairs producer'");
      assertThat(page.barriers()).isEmpty();
      page.photograph("stalled");
    }
  }

  @Test
  @Order(2)
  void aSurveyThatDoesNotStartAtOneShowsItsWorkAndItsResult() {
    stack.start("producer");
    for (Page page : pages) {
      page.open("")
          .awaitText("#stages", "Surveys1 block done", "0 blocks verified", "0% of 1 open job");
      page.open("?view=records&show=survey").awaitText("#finding", "queued or at work");
      assertThat(page.rows("#work"))
          .singleElement()
          .asString()
          .startsWith("survey-20001-30000")
          .endsWith("0 of 10,000");
      assertThat(page.text("#results")).doesNotContain("stairs submit");
    }
    stack.start("verifier");
    Oracle.Facts longest =
        Oracle.range(BigInteger.valueOf(20_001), 10_000).stream()
            .sorted()
            .map(Oracle::facts)
            .max(Comparator.comparingInt(Oracle.Facts::steps))
            .orElseThrow();
    String finding =
        "Every number from 20,001 to 30,000 is counted and verified. The longest chain among them starts at %s and takes %d steps."
            .formatted(grouped(longest.n()), longest.steps());
    for (Page page : pages) {
      page.awaitText("#finding", finding);
      page.open("?jobs=2")
          .awaitText("#job-count", "23 of 23")
          .awaitText("#stages", "1 block verifiedIdle 10,000 in all");
      page.click("#jobs a[href*=survey]").awaitText("#finding", finding);
      // With no survey from 1, the records come from the index. OEIS A006877.
      assertThat(page.open("?view=records").texts("#rows td:first-child"))
          .containsExactly("1", "2", "3", "6", "7", "9", "18", "25", "27", "54", "73", "97");
    }
  }

  @Test
  @Order(3)
  void aShardThatIsDownIsNamedAndItsPanelsComeBackWithIt() {
    pages.forEach(page -> page.open(""));
    SHARDS[1].close();
    for (Page page : pages) {
      page.awaitText("#state", "Shard down")
          .awaitText("#shards", url(1) + "down")
          .awaitText("#indexed", "≥ ");
      page.photograph("shard-down");
      assertThat(page.open("?stair=10").text("#terms .error")).contains(url(1));
    }
    startShard(1);
    for (Page page : pages) {
      page.awaitText("#summary", "Complete: the index holds its " + Oracle.stairs(10, 10).size())
          .awaitNone(".error")
          .awaitText("#state", "Idle");
    }
  }

  @Test
  @Order(4)
  void thePageFollowsTheBrokerThroughARestart() {
    pages.forEach(page -> page.open(""));
    broker.kill(0);
    for (Page page : pages) {
      page.awaitText("#state", "Broker down")
          .awaitText("#stages", "once the broker answers")
          .photograph("broker-down");
      assertThat(page.text("#indexed")).isEqualTo(grouped(Oracle.upTo(20, 100).size()));
    }
    broker.start(0).awaitLog("listening on");
    stack.run("submit --k 2 --j 19 --strategy paper").succeeded();
    for (Page page : pages) {
      page.awaitText("#job-count", "24 of 24")
          .awaitText("#state", "Idle")
          .awaitText("#rejections", "NOT_NATURAL");
      page.awaitText("#verifiers", "2 partitions · 100%").awaitText("#tail", "k = 2, j = 19");
    }
  }

  /** No orbit is known to pass the limit, so the test adds the field to the real status. */
  @Test
  @Order(5)
  void anUnresolvedNumberStandsAboveEveryView() {
    for (Page page : pages) {
      page.open("?view=records&show=path")
          .awaitText("#results", "Nothing is covered yet", "stairs submit --cover 1..1e12");
      page.driver.executeScript(
          """
          const real = window.fetch.bind(window);
          window.fetch = (path, options) => real(path, options).then(async (answer) =>
            path.endsWith("status") ? Response.json({ ...await answer.json(), unresolved: "27" }) : answer);
          """);
      page.awaitText("#unresolved", "The orbit of 27 is unresolved")
          .awaitText("#state", "Unresolved");
      assertThat(page.click("#unresolved a").text("#answer-n")).isEqualTo("27");
      assertThat(page.shows("#unresolved")).isTrue();
      page.photograph("unresolved");
    }
  }

  private static void startShard(int shard) {
    SHARDS[shard] =
        Program.start(
            folder,
            Map.of("STAIRS_JAVA_OPTS", "-Dstairs.stall.seconds=4"),
            "indexer --partitions 2 --shard %d --shard-urls %s,%s --http-port %d --data-dir shard%d --bootstrap-server %s --topic-prefix %s"
                .formatted(
                    shard,
                    url(0),
                    url(1),
                    PORTS.get(shard),
                    shard,
                    broker.address(),
                    stack.topics.prefix));
  }

  private static String url(int shard) {
    return "http://127.0.0.1:" + PORTS.get(shard);
  }
}
