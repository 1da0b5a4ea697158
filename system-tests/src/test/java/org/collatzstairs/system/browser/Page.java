package org.collatzstairs.system.browser;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.collatzstairs.system.rig.Program;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.NoSuchElementException;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.WindowType;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.remote.RemoteWebDriver;

/** The dashboard in one browser, as a reader uses it. */
final class Page implements AutoCloseable {
  enum Screen {
    DESK(1280, 800),
    PHONE(390, 720);

    final int width;
    final int height;

    Screen(int width, int height) {
      this.width = width;
      this.height = height;
    }
  }

  private static final String IS_SHOWN =
      "e => { const { x, y, width, height } = e.getBoundingClientRect();"
          + " return e.contains(document.elementFromPoint(x + width / 2, y + height / 2)); }";

  final Browser browser;
  final RemoteWebDriver driver;
  private final String url;
  private final Path downloads;
  private final Supplier<List<String>> console;
  private final String firstTab;

  private Page(Browser browser, String url, Path folder) {
    this.browser = browser;
    this.url = url;
    downloads = folder.resolve(browser + "-downloads");
    assertThat(downloads.toFile().mkdir()).isTrue();
    driver = browser.start(downloads);
    driver.manage().timeouts().scriptTimeout(Program.PATIENCE);
    firstTab = driver.getWindowHandle();
    console = browser.watchConsole(driver);
    use(Screen.DESK);
  }

  /** One page for each browser, which show the indexer at {@code url}. */
  static List<Page> inEachBrowser(String url, Path folder) {
    return Stream.of(
            System.getProperty("browsers", "chromium,firefox")
                .toUpperCase(Locale.ROOT)
                .split(",", -1))
        .map(Browser::valueOf)
        .map(browser -> new Page(browser, url, folder))
        .toList();
  }

  static String grouped(Number number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  Page use(Screen screen) {
    browser.resize(driver, screen.width, screen.height);
    return this;
  }

  /** Opens an address as a new visitor does, and waits for all of its panels. */
  Page open(String query) {
    driver.get(url + "/" + query);
    return settled();
  }

  Page openInNewTab(String query) {
    driver.switchTo().newWindow(WindowType.TAB);
    return use(Screen.DESK).open(query);
  }

  Set<String> tabs() {
    return driver.getWindowHandles();
  }

  Page switchTo(String tab) {
    driver.switchTo().window(tab);
    return this;
  }

  Page reload() {
    driver.navigate().refresh();
    return settled();
  }

  Page back() {
    String from = query();
    driver.navigate().back();
    Program.eventually().until(() -> !query().equals(from));
    return settled();
  }

  String query() {
    return String.valueOf(driver.executeScript("return location.search"));
  }

  WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  /** What a function of JavaScript gives for each element, as text. */
  List<String> each(String selector, String function) {
    return ((List<?>)
            driver.executeScript(
                "return [...document.querySelectorAll(arguments[0])].map(" + function + ")",
                selector))
        .stream().map(String::valueOf).toList();
  }

  List<String> texts(String selector) {
    return each(selector, "e => e.textContent.replaceAll('\\u00a0', ' ')");
  }

  String text(String selector) {
    return String.join("\n", texts(selector));
  }

  /** The rows of a table, with a space between cells. */
  List<String> rows(String selector) {
    return each(selector + " tbody tr", "row => [...row.cells].map(e => e.textContent).join(' ')");
  }

  List<BigInteger> numbers(String selector) {
    return texts(selector).stream().map(text -> new BigInteger(text.replace(",", ""))).toList();
  }

  Page awaitText(String selector, String... parts) {
    Program.eventually()
        .untilAsserted(
            () -> assertThat(text(selector)).as("%s in %s", selector, this).contains(parts));
    return this;
  }

  Page awaitNone(String selector) {
    Program.eventually().untilAsserted(() -> assertThat(texts(selector)).isEmpty());
    return this;
  }

  /** Whether the middle of an element is on the screen, with nothing above it. */
  boolean shows(String selector) {
    return each(selector, IS_SHOWN).get(0).equals("true");
  }

  boolean hasFocus(String selector) {
    return each(selector, "e => e === document.activeElement").contains("true");
  }

  /** The page redraws itself, so an element may go between finding and clicking it. */
  Page click(String selector) {
    Program.eventually()
        .ignoreExceptionsMatching(
            e -> e instanceof StaleElementReferenceException || e instanceof NoSuchElementException)
        .untilAsserted(
            () -> {
              if (each(selector, IS_SHOWN).indexOf("true") != 0) {
                each(selector, "(e, i) => i || e.scrollIntoView({ block: 'center' })");
              }
              new Actions(driver, Duration.ZERO).click(find(selector)).perform();
            });
    return settled();
  }

  /** Replaces the text of a field, and presses Enter. */
  Page enter(String selector, String text) {
    find(selector).clear();
    find(selector).sendKeys(text, Keys.ENTER);
    return settled();
  }

  /** Puts the focus on an element, and presses keys. */
  Page press(String selector, CharSequence... keys) {
    each(selector, "(e, i) => i || e.focus()");
    new Actions(driver).sendKeys(keys).perform();
    return settled();
  }

  /** Clicks, and returns the lines of the file that is then saved. */
  List<String> download(String selector, String name) throws IOException {
    click(selector);
    Path file = downloads.resolve(name);
    Program.eventually()
        .until(
            () ->
                file.toFile().length() > 0
                    && List.of(downloads.toFile().list()).equals(List.of(name)));
    List<String> lines = Files.readAllLines(file);
    Files.delete(file);
    return lines;
  }

  /** What axe finds by its usual rules. */
  List<String> barriers() {
    try (InputStream axe = Page.class.getResourceAsStream("/axe.min.js")) {
      if (driver.executeScript("return window.axe?.version") == null) {
        driver.executeScript(new String(axe.readAllBytes(), UTF_8));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return ((List<?>)
            driver.executeScript(
                "return window.axe.run({ resultTypes: ['violations'] }).then(({ violations }) =>"
                    + " violations.flatMap(rule => rule.nodes.map(node => `${rule.id}: ${node.target} ${node.failureSummary}`)))"))
        .stream().map(String::valueOf).toList();
  }

  /** Leaves a picture in the build folder, for people to look at. */
  void photograph(String name) {
    try {
      Files.write(
          Files.createDirectories(Path.of("target/screenshots"))
              .resolve((browser + "-" + name + ".png").toLowerCase(Locale.ROOT)),
          driver.getScreenshotAs(OutputType.BYTES));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Leaves one empty tab, and fails if a script has thrown or logged anything. */
  void finishTest() {
    tabs().stream()
        .filter(tab -> !tab.equals(firstTab))
        .forEach(tab -> switchTo(tab).driver.close());
    switchTo(firstTab).use(Screen.DESK).driver.get("about:blank");
    browser.prefer(driver, browser.schemes().get(0));
    assertThat(console.get()).as("the console of %s", this).isEmpty();
  }

  Page settled() {
    return awaitNone("[aria-busy]");
  }

  @Override
  public void close() {
    driver.quit();
  }

  @Override
  public String toString() {
    return browser.toString();
  }
}
