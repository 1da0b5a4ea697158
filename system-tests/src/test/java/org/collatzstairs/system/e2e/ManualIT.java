package org.collatzstairs.system.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.collatzstairs.system.rig.ManualPage;
import org.collatzstairs.system.rig.Program;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The manual's links, and the mathematician's tutorial word for word. */
class ManualIT {
  private static final String INTERRUPT = "# press Ctrl-C once it shows progress";

  @TempDir Path folder;

  @Test
  void everyLinkLeadsToAFileAndAHeading() throws IOException {
    try (Stream<Path> docs = Files.list(Program.ROOT.resolve("docs"))) {
      for (Path page :
          Stream.concat(
                  docs.filter(file -> file.toString().endsWith(".md")),
                  Stream.of("README.md", "examples/README.md").map(Program.ROOT::resolve))
              .toList()) {
        for (MatchResult link :
            Pattern.compile("]\\((?!https?:)([^)#]*)#?([^)]*)\\)")
                .matcher(Files.readString(page))
                .results()
                .toList()) {
          Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
          assertThat(target).as("%s in %s", link.group(), page).exists();
          if (!link.group(2).isEmpty()) {
            assertThat(Files.readAllLines(target))
                .as("%s in %s", link.group(), page)
                .filteredOn(line -> line.startsWith("#"))
                .map(
                    line ->
                        line.replaceAll("^#+ |[^\\w -]", "")
                            .replace(' ', '-')
                            .toLowerCase(Locale.ROOT))
                .contains(link.group(2));
          }
        }
      }
    }
  }

  @Tag("slow")
  @Tag("lengthy")
  @Test
  void theTutorialPrintsWhatItSays() throws IOException {
    ManualPage page = new ManualPage("tutorial-mathematics.md");
    Files.createSymbolicLink(folder.resolve("stairs"), Path.of(Program.STAIRS));
    StringBuilder printed = new StringBuilder();
    for (String line : page.blocks("sh").stream().flatMap(String::lines).toList()) {
      // A search needs the optimising compiler, which the tests otherwise turn off.
      try (Program command =
          new Program(
              folder,
              Map.of("STAIRS_JAVA_OPTS", ""),
              List.of("bash", "-o", "pipefail", "-c", "exec " + line))) {
        if (line.endsWith(INTERRUPT)) {
          command.awaitLog("[1-9]\\d*%");
          command.stop().failed(1, "the same command goes on from here");
        } else {
          Program.Result result = command.finish().succeeded();
          printed.append(result.out()).append(result.err());
        }
      }
    }
    assertThat(printed).containsSubsequence(page.blocks("text"));
    assertThat(folder.resolve("codes.svg"))
        .hasSameBinaryContentAs(Program.ROOT.resolve("docs/trees/codes.svg"));
  }
}
