package org.collatzstairs.system.browser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.collatzstairs.system.browser.Page.grouped;

import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.collatzstairs.system.browser.Page.Screen;
import org.collatzstairs.system.rig.HttpEndpoint;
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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.openqa.selenium.Keys;
import org.openqa.selenium.Rectangle;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.interactions.WheelInput;

/** The views of {@code run --serve} on its default data. The tests that add to it come last. */
@Tag("browser")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ViewsIT {
  @Retention(RetentionPolicy.RUNTIME)
  @ParameterizedTest(autoCloseArguments = false)
  @FieldSource("pages")
  @interface InEachBrowser {}

  private static final String TERMS = "#terms td:first-child";
  private static final int JOBS = 53;
  private static final int KAFKA_PORT = Program.freePort();
  private static final int HTTP_PORT = Program.freePort();
  private static final HttpEndpoint HTTP = new HttpEndpoint("http://127.0.0.1:" + HTTP_PORT);
  private static final List<BigInteger> STAIR_50 = stair(50);

  @TempDir static Path folder;
  private static Program pipeline;
  private static List<Page> pages;

  @BeforeAll
  static void start() {
    pipeline = serve("--stair 0..50 --range 1..10000 --survey 1..1e6");
    pages = Page.inEachBrowser(HTTP.url(), folder);
    HTTP.awaitDone(JOBS);
  }

  @AfterEach
  void requireNoFaultOfAScript() {
    pages.forEach(Page::finishTest);
  }

  @AfterAll
  static void stop() {
    pipeline.close();
    pages.forEach(Page::close);
  }

  @InEachBrowser
  void everyViewFitsEveryScreenAndIsAccessible(Page page) {
    Map.of(
            "overview", "",
            "number", "?n=2^127-1",
            "stair", "?stair=50&page=5000",
            "cell", "?k=2&j=50",
            "tree", "?view=tree&node=13",
            "survey", "?view=records&show=survey")
        .forEach((name, query) -> requireFit(page, name, query));
  }

  @InEachBrowser
  void releasedLinksShowTheirResultWithoutScrolling(Page page) {
    page.use(Screen.PHONE).open("?stair=10");
    assertThat(page.numbers(TERMS)).isEqualTo(stair(10));
    assertThat(page.shows(TERMS)).isTrue();
    page.open("?k=4&j=4");
    assertThat(page.numbers(TERMS)).isEqualTo(Oracle.cell(4, 4).stream().sorted().toList());
    page.open("?n=27");
    assertThat(page.shows("#answer-stair")).isTrue();
    page.open("?n=97&stair=10");
    assertThat(page.text("#answer-stair")).isEqualTo("116");
    assertThat(page.numbers(TERMS)).isEqualTo(stair(10));
  }

  @InEachBrowser
  void thePageAndTheWindowSurviveAReloadAndBack(Page page) {
    page.open("?stair=50").click("#page-next").click("#page-next").click("#page-next");
    page.click("#higher");
    Runnable isAsLeft =
        () -> {
          assertThat(page.numbers(TERMS)).isEqualTo(STAIR_50.subList(45, 60));
          assertThat(page.shows(TERMS)).isTrue();
          assertThat(page.text("#window")).isEqualTo("72 to 143");
        };
    isAsLeft.run();
    page.reload();
    isAsLeft.run();
    page.click(TERMS + " a");
    assertThat(page.numbers("#answer-n")).containsExactly(STAIR_50.get(45));
    page.back();
    isAsLeft.run();

    page.use(Screen.PHONE).open("").click("#bars a:last-child").back();
    assertThat(page.shows("#bars a:last-child")).isTrue();
    assertThat(page.reload().shows("#bars a:last-child")).isTrue();
  }

  @InEachBrowser
  void anyPageCanBeReachedAndADisabledButtonKeepsTheFocus(Page page) {
    page.open("?stair=50").enter("#terms [name=page]", "8436");
    assertThat(page.text("#page-count")).isEqualTo("of 8,437");
    assertThat(page.numbers(TERMS)).isEqualTo(STAIR_50.subList(8435 * 15, 8436 * 15));
    page.press("#page-next", Keys.ENTER);
    assertThat(page.numbers(TERMS)).isEqualTo(STAIR_50.subList(8436 * 15, STAIR_50.size()));
    assertThat(page.hasFocus("#page-next[aria-disabled=true]")).isTrue();
  }

  @InEachBrowser
  void aFingerCanChooseAStair(Page page) {
    page.use(Screen.PHONE).open("");
    String bar = "#bars a[href='?stair=8']";
    assertThat(page.find(bar).getRect().width).isGreaterThanOrEqualTo(24);
    assertThat(page.click(bar).numbers(TERMS)).isEqualTo(stair(8));
    assertThat(page.shows(TERMS)).isTrue();
    assertThat(page.enter("[name=stair]", "10").numbers(TERMS)).isEqualTo(stair(10));
    assertThat(page.find("#higher-level").getRect().height).isGreaterThanOrEqualTo(44);
    assertThat(page.click("#higher-level").numbers(TERMS)).isEqualTo(stair(11));
    assertThat(page.click("#lower-level").numbers(TERMS)).isEqualTo(stair(10));
  }

  @InEachBrowser
  void theKeyboardMovesAmongTheCells(Page page) {
    // From (2, 1) on stair 3 to stair 10, and then down to k = 4.
    page.open("")
        .press("#cells a", Keys.ARROW_RIGHT.toString().repeat(7), Keys.ARROW_DOWN, Keys.ARROW_DOWN);
    assertThat(page.text("#cells .readout")).startsWith("Cell k = 4, j = 4, on stair 10: complete");
    page.press(":focus", Keys.ENTER);
    assertThat(page.numbers(TERMS)).isEqualTo(Oracle.cell(4, 4).stream().sorted().toList());
  }

  @InEachBrowser
  void aNumberShowsItsFactsAndLeadsToItsNeighbours(Page page) {
    page.open("").enter("[name=n]", "27");
    assertThat(page.texts("#answer dd"))
        .containsExactly(
            "27",
            "109",
            "111: 41 odd and 70 even",
            "9,232",
            "96 steps to a value below n",
            "k = 2, j = 107",
            "82",
            "54",
            "holds it, verified",
            Oracle.facts(BigInteger.valueOf(27)).code());
    assertThat(page.rows("#orbit")).startsWith("0 27 109", "1 82 108", "2 41 107");
    assertThat(page.click("#answer-parent a").text("#answer-n")).isEqualTo("82");
    assertThat(page.text("#answer-children")).isEqualTo("27 and 164");
    assertThat(page.click("#answer-cell a").text("h1")).isEqualTo("Cell k = 2, j = 106");
    assertThat(page.click("#summary a").text("h1")).isEqualTo("Stair 108");

    String code = Oracle.facts(BigInteger.TWO.pow(127).subtract(BigInteger.ONE)).code();
    page.open("?n=2^127-1");
    assertThat(page.text("#answer-source")).startsWith("does not hold it");
    assertThat(page.text("#answer-code"))
        .endsWith("… Show all " + grouped(code.length()) + " bits");
    assertThat(page.click("#answer-code a").text("#answer-code")).isEqualTo(code + " Show less");
    assertThat(page.open("?n=2").each("#orbit svg", "e => e.ariaLabel"))
        .containsExactly("The orbit, which reaches 1 after 1 step");
  }

  @InEachBrowser
  void badInputIsExplainedAndStaysText(Page page) {
    page.open("?n=27").enter("[name=n]", "<img src=x>");
    assertThat(page.text(".error")).startsWith("'<img src=x>' is not a number");
    assertThat(page.texts("main img")).isEmpty();
    assertThat(page.enter("[name=n]", ".").text(".error")).isEqualTo("'.' is not a number.");
    assertThat(page.open("?k=3").text(".error")).startsWith("A cell needs both k and j");
    assertThat(page.text("main")).doesNotContain("undefined");
    assertThat(page.enter("[name=j]", "2").numbers(TERMS)).containsExactly(BigInteger.valueOf(42));
    assertThat(page.open("?stair=..").text(".error")).contains("a whole number", "'..'");
    page.open("?view=tree").enter("[name=stair]", "60");
    assertThat(page.text(".error")).contains("25,000 nodes");
    assertThat(page.find("#canvas").isDisplayed()).isFalse();
  }

  @InEachBrowser
  void theTreeOpensPansZoomsAndIsSaved(Page page) throws IOException {
    String labels = "#canvas text";
    page.open("?view=tree&stair=0..5");
    assertThat(page.numbers(labels)).containsExactlyInAnyOrderElementsOf(Oracle.stairs(0, 5));
    page.click(labels + "[data-n='64']")
        .click(labels + "[data-n='20']")
        .click(labels + "[data-n='40']");
    assertThat(page.texts(labels)).contains("40", "13", "80");
    assertThat(page.reload().text("#node-way")).isEqualTo("8 steps");
    assertThat(page.find("#canvas .way").getDomAttribute("d").chars().filter(c -> c == 'L'))
        .hasSize(8);
    assertThat(page.download("#save", "tree.svg").toString())
        .contains("<svg", ">13<")
        .doesNotContain(">26<");
    assertThat(page.click("#toggle").texts(labels)).contains("40").doesNotContain("13", "80");

    String ten = labels + "[data-n='10']";
    String five = labels + "[data-n='5']";
    Rectangle before = page.find(ten).getRect();
    int step = page.find(five).getRect().y - before.y;
    new Actions(page.driver).dragAndDropBy(page.find("#canvas"), 50, 20).perform();
    assertThat(page.find(ten).getRect().x - before.x).isBetween(49, 51);
    page.press("#canvas", Keys.ARROW_RIGHT);
    assertThat(page.find(ten).getRect().x - before.x).isBetween(-11, -9);
    page.click("#zoom-in");
    assertThat(page.find(five).getRect().y - page.find(ten).getRect().y)
        .isBetween(2 * step - 3, 2 * step + 3);
    page.click("#zoom-fit");
    assertThat(page.find(ten).getRect()).isEqualTo(before);
    new Actions(page.driver)
        .scrollFromOrigin(WheelInput.ScrollOrigin.fromElement(page.find(ten)), 0, -200)
        .perform();
    Program.eventually()
        .until(() -> page.find(five).getRect().y - page.find(ten).getRect().y > step + 3);

    page.open("?n=27").click("#in-tree");
    assertThat(page.texts(labels)).contains("27", "82", "41");
    assertThat(page.text("#node-count")).endsWith("112 numbers");
    assertThat(
            IntStream.of(2, 3, 1)
                .mapToObj(layout -> page.click("#layouts a:nth-child(" + layout + ")"))
                .map(same -> page.find("#canvas .way").getDomAttribute("d")))
        .doesNotHaveDuplicates();
  }

  @InEachBrowser
  void recordsAndCountsAreTablesThatCanBeSaved(Page page) throws IOException {
    // OEIS A006877 has 44 terms up to a million.
    page.use(Screen.PHONE).open("?view=records");
    assertThat(page.text("#finding"))
        .isEqualTo("Up to 1,000,000 there are 44 records. The last, 837,799, takes 524 steps.");
    assertThat(page.rows("#rows")).contains("27 109 111");
    assertThat(page.download("#rows .download button", "delay-records-to-1000000.csv"))
        .hasSize(45)
        .startsWith("n,stair,steps", "1,0,0")
        .endsWith("837799,522,524");
    page.press("#topics a[href$=survey]", Keys.ENTER).enter("#rows [name=page]", "30");
    assertThat(page.rows("#rows")).endsWith("522 524 1 837,799");

    // More than one answer of the API holds.
    assertThat(
            page.open("?stair=40").download("#terms .download button", "stair-40.csv").stream()
                .skip(1))
        .containsExactlyElementsOf(
            stair(40).stream().map(Oracle::facts).map(ViewsIT::csv).toList());
  }

  @Test
  @Order(Order.DEFAULT + 1)
  void anIncompleteStairSaysSoAndFillsInSevenTabs() {
    for (Page page : pages) {
      assertThat(page.open("").text("#totals"))
          .contains("10,001The smallest number not yet indexed");
      IntStream.range(1, 6).forEach(tab -> page.openInNewTab(""));
      assertThat(page.openInNewTab("?stair=52").text("#terms"))
          .contains("123 of 202,085", "stairs submit --stair 52");
    }
    submit("--stair 52");
    for (Page page : pages) {
      page.awaitText("#summary", "Complete: the index holds its 202,085 terms");
      String last = page.driver.getWindowHandle();
      for (String tab : page.tabs()) {
        if (!tab.equals(last)) {
          page.switchTo(tab)
              .awaitText("#indexed", grouped(612_945 + 202_085 - 123))
              .awaitText("#state", "Idle");
          assertThat(page.texts("#tail td:nth-child(2)")).hasSize(10).containsOnly("52");
        }
      }
    }
  }

  /** The records are those of OEIS A006877, A006884 and A060412. */
  @Test
  @Order(Order.DEFAULT + 2)
  void searchesShowTheirBoundsAndRecords() {
    pages.forEach(page -> page.open("?view=records"));
    submit("--cover 1..1e6 --records 1..1e7 --count 49..50");
    for (Page page : pages) {
      page.awaitText(
          "#finding", "10,000,000 there are 54 records. The last, 8,400,511, takes 685 steps");
      page.awaitText("#covered-to", "1,000,000").awaitText("#records-to", "10,000,000");
      page.click("#topics a[href$=glide]")
          .awaitText(
              "#finding", "11 records. The last, 626,331, falls below itself after 287 steps");
      assertThat(page.rows("#rows")).contains("27 109 96");
      page.click("#topics a[href$=counts]")
          .awaitText("#finding", "stair 50. Its size is " + grouped(STAIR_50.size()));
      assertThat(page.rows("#rows")).endsWith("50 52 " + grouped(STAIR_50.size()));
      page.photograph("counts");
      page.open("").awaitText("#stages", "Covers", "Records", "Counts");
      page.click("#jobs a[href$=path]")
          .awaitText("#finding", "25 records. The last, 704,511, climbs to 56,991,483,520");
      assertThat(page.rows("#rows")).contains("27 109 9,232");
      requireFit(page, "path", page.query());
    }
  }

  @Test
  @Order(Order.DEFAULT + 3)
  void listsGoOnBeyondAThousandJobsAndAMillionTerms() throws IOException {
    submit("--k 30..229 --j 1..5 --stair 59");
    int jobs = JOBS + 1 + 4 + 1001;
    List<BigInteger> stair = stair(59);
    HTTP.awaitDone(jobs);
    for (Page page : pages) {
      page.open("?stair=59&page=68000");
      assertThat(page.numbers(TERMS)).isEqualTo(stair.subList(67_999 * 15, 68_000 * 15));
      assertThat(page.open("?jobs=71").rows("#jobs")).hasSize(jobs - 70 * 15);
      assertThat(page.download("#jobs .download button", "jobs.csv"))
          .hasSize(1 + jobs)
          .doesNotHaveDuplicates()
          .contains("stair-50-pruned,complete,126542,126542,");
    }
  }

  @Test
  @Order(Order.DEFAULT + 4)
  void nothingOldPassesForNewWhenThePipelineStopsAndAnotherStarts() {
    pages.forEach(page -> page.open(""));
    submit("--stair 75");
    pages.forEach(
        page ->
            page.awaitText("#stages", "candidates a second")
                .awaitText("#jobs", "stair-75-prunedrunning"));
    pages.forEach(page -> page.photograph("working"));
    List<String> overviews = pages.stream().map(page -> page.driver.getWindowHandle()).toList();
    pages.forEach(
        page -> page.openInNewTab("?n=27").awaitText("#answer-source", "holds it, verified"));
    List<String> held = pages.stream().map(page -> page.driver.getWindowHandle()).toList();
    pages.forEach(page -> page.openInNewTab("?n=27"));
    List<String> asked = pages.stream().map(page -> page.driver.getWindowHandle()).toList();

    pipeline.close();
    for (int i = 0; i < pages.size(); i++) {
      Page page = pages.get(i);
      assertThat(page.enter("[name=n]", "97").text("#answer"))
          .startsWith("The indexer does not answer");
      page.switchTo(overviews.get(i))
          .awaitText("#state", "Offline")
          .awaitText("#stages", "Unknown");
      assertThat(page.text("#stages, #jobs td")).doesNotContain("a second", "left");
      page.photograph("offline");
      page.click("#pause").click("#pause");
      assertThat(page.text("#stale")).startsWith("What you see is old");
      assertThat(page.shows("#stale")).isTrue();
    }

    pipeline = serve("--data-dir empty --stair 0");
    for (int i = 0; i < pages.size(); i++) {
      Page page = pages.get(i);
      page.awaitText("#job-count", "1 of 1").awaitNone("#bars a[href='?stair=50']");
      assertThat(page.texts("#tail td:nth-child(2)")).isSubsetOf("0");
      assertThat(page.text("#stale")).isEmpty();
      page.switchTo(held.get(i)).awaitText("#answer-source", "does not hold it");
      page.switchTo(asked.get(i)).awaitText("#answer-stair", "116").awaitNone(".error");
    }
  }

  /** Looks at a view on each screen and in each scheme. */
  private static void requireFit(Page page, String name, String query) {
    for (Screen screen : Screen.values()) {
      page.use(screen).open(query);
      assertThat(page.texts(".error")).as(name).isEmpty();
      assertThat(
              page.each(
                  "html, main *",
                  "e => e.scrollWidth > e.clientWidth && /auto|scroll/.test(getComputedStyle(e).overflowX)"))
          .as("whether anything in %s scrolls sideways", name)
          .containsOnly("false");
      assertThat(page.each(".chart text", "e => e.getBoundingClientRect().height >= 12"))
          .as(name)
          .doesNotContain("false");
      for (String scheme : page.browser.schemes()) {
        page.browser.prefer(page.driver, scheme);
        assertThat(page.find("body").getCssValue("color"))
            .contains(scheme.equals("dark") ? "230, 237, 234" : "23, 33, 30");
        page.photograph(name + "-" + screen + "-" + scheme);
        if (scheme.equals(screen == Screen.DESK ? "light" : "dark")) {
          assertThat(page.barriers()).as(name).isEmpty();
        }
      }
    }
  }

  private static Program serve(String flags) {
    return Program.start(
        folder,
        "run --serve --http-port " + HTTP_PORT + " --kafka-port " + KAFKA_PORT + " " + flags);
  }

  private static void submit(String flags) {
    Program.run(
            folder,
            "submit --bootstrap-server 127.0.0.1:"
                + KAFKA_PORT
                + " --url "
                + HTTP.url()
                + " "
                + flags)
        .succeeded();
  }

  private static List<BigInteger> stair(int stair) {
    return Oracle.stairs(stair, stair).stream().sorted().toList();
  }

  private static String csv(Oracle.Facts term) {
    return "%d,%d,%d,%d,%s,%s"
        .formatted(
            term.n(),
            term.stair(),
            term.steps(),
            term.j(),
            term.j() == 0 ? "" : term.k(),
            term.code());
  }
}
