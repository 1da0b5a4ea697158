package org.collatzstairs.system.browser;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.openqa.selenium.bidi.browsingcontext.BrowsingContext;
import org.openqa.selenium.bidi.module.LogInspector;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.firefox.FirefoxDriver;
import org.openqa.selenium.firefox.FirefoxOptions;
import org.openqa.selenium.firefox.GeckoDriverService;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.remote.RemoteWebDriver;

/**
 * The browsers that the dashboard is tested in, without a screen and without calls of their own.
 */
enum Browser {
  CHROMIUM {
    @Override
    RemoteWebDriver start(Path downloads) {
      ChromeOptions options =
          new ChromeOptions()
              .setBinary(onPath("chromium"))
              .setExperimentalOption(
                  "prefs", Map.of("download.default_directory", downloads.toString()))
              .addArguments(
                  "--headless",
                  "--disable-gpu",
                  "--disable-quic",
                  "--no-first-run",
                  "--disable-background-networking",
                  "--disable-component-update",
                  "--disable-sync",
                  "--disable-dev-shm-usage",
                  "--hide-scrollbars");
      options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "WARNING"));
      if (System.getProperty("user.name").equals("root")) {
        options.addArguments("--no-sandbox");
      }
      return new ChromeDriver(
          new ChromeDriverService.Builder().usingDriverExecutable(onPath("chromedriver")).build(),
          options);
    }

    @Override
    Supplier<List<String>> watchConsole(RemoteWebDriver driver) {
      // It also logs each request that fails, of which the page tells the reader.
      return () ->
          driver.manage().logs().get(LogType.BROWSER).getAll().stream()
              .map(LogEntry::getMessage)
              .filter(message -> !message.matches(".*/api/v1/.* Failed to load resource.*"))
              .toList();
    }

    @Override
    void resize(RemoteWebDriver driver, int width, int height) {
      ((ChromeDriver) driver)
          .executeCdpCommand(
              "Emulation.setDeviceMetricsOverride",
              Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
    }

    @Override
    List<String> schemes() {
      return List.of("light", "dark");
    }

    @Override
    void prefer(RemoteWebDriver driver, String scheme) {
      ((ChromeDriver) driver)
          .executeCdpCommand(
              "Emulation.setEmulatedMedia",
              Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
    }
  },

  /** It takes its colour scheme at the start, and keeps it. */
  FIREFOX {
    @Override
    RemoteWebDriver start(Path downloads) {
      return new FirefoxDriver(
          new GeckoDriverService.Builder().usingDriverExecutable(onPath("geckodriver")).build(),
          new FirefoxOptions()
              .setBinary(onPath("firefox-esr", "firefox").toPath())
              .addArguments("--headless")
              .addPreference("layout.css.prefers-color-scheme.content-override", 0)
              .addPreference("browser.download.folderList", 2)
              .addPreference("browser.download.dir", downloads.toString())
              .addPreference("browser.download.alwaysOpenPanel", false)
              .addPreference("network.captive-portal-service.enabled", false)
              .addPreference("network.connectivity-service.enabled", false)
              .enableBiDi());
    }

    @Override
    Supplier<List<String>> watchConsole(RemoteWebDriver driver) {
      Queue<String> messages = new ConcurrentLinkedQueue<>();
      LogInspector log = new LogInspector(driver);
      log.onJavaScriptException(entry -> messages.add(entry.getText()));
      log.onConsoleEntry(entry -> messages.add(entry.getText()));
      return () -> Stream.generate(messages::poll).takeWhile(Objects::nonNull).toList();
    }

    @Override
    void resize(RemoteWebDriver driver, int width, int height) {
      new BrowsingContext(driver, driver.getWindowHandle()).setViewport(width, height);
    }

    @Override
    List<String> schemes() {
      return List.of("dark");
    }

    @Override
    void prefer(RemoteWebDriver driver, String scheme) {}
  };

  abstract RemoteWebDriver start(Path downloads);

  /** Each call of the result gives what has come to the console since the one before. */
  abstract Supplier<List<String>> watchConsole(RemoteWebDriver driver);

  abstract void resize(RemoteWebDriver driver, int width, int height);

  /** The colour schemes that {@link #prefer} accepts. */
  abstract List<String> schemes();

  abstract void prefer(RemoteWebDriver driver, String scheme);

  private static File onPath(String... names) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
        .flatMap(folder -> Stream.of(names).map(name -> new File(folder, name)))
        .filter(File::canExecute)
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "the browser profile needs " + names[0] + " on the PATH"));
  }
}
