package org.collatzstairs.system.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.collatzstairs.system.rig.Brokers;
import org.collatzstairs.system.rig.ManualPage;
import org.collatzstairs.system.rig.Oracle;
import org.collatzstairs.system.rig.Program;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is shipped: the archive, and the examples in the docs. */
class DistributionIT {
  @TempDir Path folder;

  @Test
  @Tag("slow")
  void theArchiveRunsTheMainJobFromAPathWithSpacesThroughALink() throws IOException {
    Path home = Files.createDirectory(folder.resolve("my tools"));
    Program.shell(
            home,
            "tar xzf \"$(ls -t '%s'/stairs-*.tar.gz | head -n 1)\""
                .formatted(Program.ROOT.resolve("cli/target")))
        .succeeded();
    assertThat(
            List.of(
                "bin/stairs.bat",
                "schemas/term.schema.json",
                "schemas/openapi.yaml",
                "completion/stairs.bash",
                "LICENSE"))
        .allSatisfy(name -> assertThat(home.resolve("stairs").resolve(name)).isNotEmptyFile());
    Files.createSymbolicLink(folder.resolve("link"), Path.of("my tools/stairs/bin/stairs"));

    String run = "STAIRS_JAVA_OPTS= ./link run --json --kafka-port 0 --data-dir 'my data'";
    Program.Result first = Program.shell(folder, run).succeeded();
    assertThat(first.out())
        .contains(
            "\"candidates\":612945,",
            "\"indexed\":612945,\"complete\":true",
            "[{\"from\":0,\"to\":50}]",
            "\"frontier\":\"10001\"");
    assertThat(first.err()).startsWith("stairs: the work is about 61");
    assertThat(first.err().lines().skip(1))
        .allMatch(line -> line.matches("\\d+%.*"), "only progress");
    assertThat(Program.shell(folder, run).succeeded().out())
        .contains("\"newJobs\":0,\"candidates\":0,", "\"indexed\":612945");

    String hint =
        Program.shell(folder, run.replace("--json", "") + " | sed -n 's/^try next *//p'").out();
    assertThat(Program.shell(folder, hint).succeeded().out()).contains("109", "index");
  }

  @Test
  void anInstallationThatCannotBeWrittenKeepsItsClassArchiveInTheUsersCache() throws IOException {
    // Root may write anywhere, so a file stands where the archive's folder would be made.
    Program.shell(
            folder,
            "mkdir -p stairs/lib && cp -R \"${STAIRS%/*}\" stairs && touch stairs/lib/classes"
                + " && cp \"${STAIRS%/*}\"/../lib/*.jar stairs/lib")
        .succeeded();
    String lookup = "XDG_CACHE_HOME=\"$PWD/my cache\" stairs/bin/stairs lookup 27";
    Program.Result first = Program.shell(folder, lookup).succeeded();
    assertThat(first.lines()).singleElement().asString().contains("\"steps\":111");
    assertThat(first.err()).isEmpty();
    assertThat(folder.resolve("my cache/collatz-stairs")).isDirectoryContaining("glob:**.jsa");
    assertThat(Program.shell(folder, "STAIRS_JAVA_OPTS=-verbose:class " + lookup).out())
        .contains("org.collatzstairs.cli.Stairs source: shared objects file");
    String list =
        "STAIRS_JAVA_OPTS=-verbose:class " + lookup.replace("lookup 27", "list --stair 9");
    assertThat(Program.shell(folder, list).out())
        .contains("ListCommand source: shared objects file");

    Program.shell(
            folder,
            "for a in 'my cache'/*/*.jsa; do chmod u+w \"$a\"; echo spoilt >\"$a\"; touch -r stairs/lib/stairs.jar \"$a\"; done")
        .succeeded();
    assertThat(Program.shell(folder, lookup)).isEqualTo(first);

    // As after unpacking this release over an earlier one.
    Program.shell(folder, "cp stairs/lib/stairs-core-*.jar stairs/lib/stairs-core-0.0.1.jar")
        .succeeded();
    assertThat(Program.shell(folder, "STAIRS_JAVA_OPTS=-verbose:class " + lookup).succeeded().out())
        .contains("stairs-core-")
        .doesNotContain("stairs-core-0.0.1");
  }

  @Test
  void aRunMayTakeMostOfTheMemoryOnlyForACount() {
    String run =
        "STAIRS_JAVA_OPTS='-XX:MaxRAM=8g -XX:+PrintCommandLineFlags' \"$STAIRS\" run --dry-run 2>&1 ";
    assertThat(Program.shell(folder, run + "--stair 5 --count 141").succeeded().out())
        .contains("MaxHeapSize=" + (6L << 30));
    assertThat(Program.shell(folder, run + "--stair 5").succeeded().out())
        .contains("MaxHeapSize=" + (1536L << 20));
  }

  @Test
  void theLibraryExampleNeedsOnlyTheCoreAndPrintsWhatItSays() throws IOException {
    ManualPage page = new ManualPage("library.md");
    assertThat(run(page.blocks("java").get(0), "stairs-core-*.jar"))
        .isEqualTo(page.blocks("text").get(0));
  }

  @Test
  @Tag("slow")
  void theReaderExampleGoesOnWhereItStopped() throws IOException {
    Program.run(folder, "run --stair 0..12 --bootstrap-server " + Brokers.shared()).succeeded();
    String resuming =
        new ManualPage("library.md")
            .blocks("java")
            .get(1)
            .replace("localhost:9092", Brokers.shared());
    assertThat((run(resuming, "*.jar") + run(resuming, "*.jar")).lines().map(BigInteger::new))
        .hasSize(6)
        .doesNotHaveDuplicates()
        .isSubsetOf(Oracle.stairs(0, 12));
  }

  private String run(String source, String jars) throws IOException {
    Files.writeString(folder.resolve("Example.java"), source);
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath =
        "\"$(printf '%s:' '"
            + Path.of("../cli/target/dist/stairs/lib").toAbsolutePath()
            + "'/"
            + jars
            + ")"
            + Path.of("target/test-classes").toAbsolutePath()
            + "\"";
    return Program.shell(
            folder, "'%s' %s -cp %s Example.java".formatted(java, Program.JAVA_OPTIONS, classPath))
        .succeeded()
        .out();
  }
}
