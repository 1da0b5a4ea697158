package org.collatzstairs.system.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.nio.file.Path;
import org.collatzstairs.system.rig.Program;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What lookup and orbit answer, what they say of their input, and their limits. */
class LookupIT {
  private static final String SMALL_HEAP = "STAIRS_JAVA_OPTS=-Xmx256m \"$STAIRS\" ";

  @TempDir Path folder;

  @Test
  void theFieldsOfAnOrbitComeOnlyWhenAskedFor() {
    // OEIS A025586, A006667, A006666 and A102419.
    assertThat(InProcess.run("lookup 27 1 --fields peak,odd,even,glide").succeeded().lines())
        .containsExactly(
            "{\"peak\":\"9232\",\"odd\":41,\"even\":70,\"glide\":96}",
            "{\"peak\":\"1\",\"odd\":0,\"even\":0,\"glide\":null}");
    assertThat(InProcess.run("lookup 5").succeeded().lines())
        .containsExactly(
            "{\"n\":\"5\",\"stair\":3,\"steps\":5,\"j\":1,\"k\":2,\"bvc\":\"\",\"source\":\"computed\"}");
  }

  @Test
  void aLookupWithoutFlagsStillHeedsTheEnvironment() {
    Program.shell(folder, "STAIRS_DATA_DIR=elsewhere \"$STAIRS\" lookup 27")
        .failed(1, "there is no index in elsewhere");
  }

  @Test
  void aFolderThatIsTypedOutranksTheVariableOfAnAddress() {
    Program.shell(
            folder,
            "STAIRS_URL=http://127.0.0.1:%d \"$STAIRS\" lookup 27 --data-dir elsewhere"
                .formatted(Program.freePort()))
        .failed(1, "there is no index in elsewhere");
  }

  @Test
  void anOrbitRunsDownToOneOrToItsLimit() {
    assertThat(InProcess.run("orbit 5 --format bfile").succeeded().out())
        .isEqualTo("0 5\n1 16\n2 8\n3 4\n4 2\n5 1\n");
    Program.Result cut = InProcess.run("orbit 27 --max-steps 1");
    cut.failed(1, "unresolved");
    assertThat(cut.lines())
        .containsExactly("{\"step\":0,\"value\":\"27\"}", "{\"step\":1,\"value\":\"82\"}");
    InProcess.run("orbit -5").failed(2, "negative", "5 with --map 3x-1");
  }

  @Test
  void anOrbitThatNoDiskWouldHoldIsStreamed() {
    Program.Result head =
        Program.shell(folder, SMALL_HEAP + "orbit 2^100000-1 --format bfile | head -n 1");
    assertThat(head.succeeded().lines())
        .containsExactly("0 " + BigInteger.TWO.pow(100_000).subtract(BigInteger.ONE));
  }

  @Test
  void anExpressionThatTheShellCutIsPointedOut() {
    Program.Result result = InProcess.run("lookup 2^4 +1 2^3 - 1 --format csv --fields n");
    result.failed(0, "2^4 and +1 are read as two numbers", "\"2^3 - 1\" is read as one");
    assertThat(result.lines()).containsExactly("n", "16", "1", "7");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "837799 524 | 0 | --column 1",
        "Title;Subtitle;27 | 0 | lines 1 to 2",
        "{{27, 111}, {97, 118}} | 2 | --column",
        "<table>;<tr><td>27</td></tr>;</table> | 2 | HTML",
        "Dear all,;no numbers;today | 2 | none of its 3 entries"
      })
  void aGuessOrAFileThatCannotBeReadGetsOneLine(String lines, int exit, String message) {
    Program.Result result = InProcess.run(lines.replace(';', '\n'), "lookup", "--file", "-");
    result.failed(exit, message);
    assertThat(result.err()).hasLineCount(1);
  }

  @Test
  void aListOfFifteenMegabytesOnOneLineFitsASmallHeap() {
    String list = "seq 1000001 2700000 | paste -s -d , - | sed 's/,/, /g' | ";
    Program.Result result =
        Program.shell(
            folder, list + SMALL_HEAP + "lookup --file - --format bfile --fields n | tail -n 1");
    assertThat(result.succeeded().lines()).containsExactly("1700000 2700000");
  }

  @ParameterizedTest
  @CsvSource({"lookup --file -", "check"})
  void aLineWithoutEndIsRefusedInASmallHeap(String command) {
    String endless = "{ head -c 300000000 /dev/zero | tr '\\0' 7 || true; } 2>/dev/null | ";
    Program.shell(folder, endless + SMALL_HEAP + command)
        .failed(2, "line 1 is longer than the limit of");
  }

  @Test
  void aRangeGivesItsNumbers() {
    assertThat(
            InProcess.run("lookup 7 1..100 2^64..2^64+1 --format csv --fields n")
                .succeeded()
                .lines())
        .hasSize(104)
        .startsWith("n", "7", "1", "2")
        .endsWith("99", "100", "18446744073709551616", "18446744073709551617");
    InProcess.run("lookup 9..5").failed(2, "try 5..9");
    InProcess.run("orbit 1..1e30").failed(2, "is a range");
  }

  @Test
  void aNegativeNumberPointsToTheOtherMap() {
    InProcess.run("lookup -17").failed(2, "17 with --map 3x-1");
    InProcess.run("3\n-17\n", "lookup", "--file", "-").failed(2, "line 2", "17 with --map 3x-1");
  }

  @Test
  void aRefusalNamesTheFlagsThatSettleIt() {
    String rows = "12 345    50\n77 031   350\n";
    InProcess.run(rows, "lookup --file - --column 1".split(" "))
        .failed(2, "'12' with --separator blank", "'12 345' with --separator gap");
    assertThat(
            InProcess.run(
                    rows,
                    "lookup --file - --column 1 --separator gap --format csv --fields n".split(" "))
                .succeeded()
                .lines())
        .containsExactly("n", "12345", "77031");
  }

  @Test
  void aReaderThatLeavesEarlyHidesNoBadInput() {
    Program.shell(folder, "\"$STAIRS\" lookup 0 1..1e12 | head -n 1").failed(2, "is zero");
  }

  @Test
  void aNumberOfMoreThanTwoToTheTwentyFiveBitsIsAnswered() {
    // 5 * 2^40000000 halves down to 5, which takes five more steps.
    Program.Result result =
        Program.shell(folder, SMALL_HEAP + "lookup '5*2^40000000' --fields steps,odd,glide");
    assertThat(result.succeeded().lines())
        .containsExactly("{\"steps\":40000005,\"odd\":1,\"glide\":1}");
  }
}
