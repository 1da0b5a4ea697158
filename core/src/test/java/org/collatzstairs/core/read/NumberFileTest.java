package org.collatzstairs.core.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumberFileTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "27\n113\n64",
        "27\r\n\r\n113\r\n# a comment\r\n64\r\n",
        "27\r113\r64\r",
        "My numbers\nn\n27\n113\n64\n",
        "Values of n to try\n\nname,N\n\"a, b\",27\n\"two\nlines\",113\nc,64\n",
        "name;n\ncafé;27\nb;113\nc;64\n",
        "n\tstair\n27\t109\n113\t10\n64\t4\n",
        "# A000000\n1 27\n2 113\n3 64\n",
        "27, 113, 64\n",
        "[27, 113,\n64]\n",
        "{\"n\":\"27\",\"stair\":109}\n{\"n\":113}\n{\"stair\":4,\"n\":\"64\"}\n",
        "{\n  \"n\": \"27\",\n  \"j\": 107\n}\n{\n  \"n\": 113\n}\n{\n\"n\": 64\n}\n",
        "[\n  {\n    \"n\": \"27\"\n  },\n  {\"n\": 113},\n  {\n    \"n\": 64\n  }\n]\n",
        "[{\"n\":\"27\",\"j\":107},{\"n\":113}, {\"n\":64}]",
        "[\n  27,\n  113,\n  64\n]\n",
        "n,stair,steps,j,k,bvc\n27,109,111,107,2,01\n113,10,12,4,4,01\n64,4,6,0,,\n"
      })
  void readsEachLayoutInEachEncoding(String text) throws IOException {
    for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE")) {
      assertThat(read(text.getBytes(charset), null)).containsExactly("27", "113", "64");
      assertThat(read(("\ufeff" + text).getBytes(charset), null))
          .containsExactly("27", "113", "64");
    }
    assertThat(read(text.getBytes("windows-1252"), null)).containsExactly("27", "113", "64");
  }

  @Test
  void aBadLineIsNamedAndCostsOnlyItself() throws IOException {
    List<String> heard = read("n\n27\n1.23457E+19\n\nabc\n64\n".getBytes(UTF_8), null);
    assertThat(heard).hasSize(4).startsWith("27").endsWith("64");
    assertThat(heard.get(1)).startsWith("line 3").contains("rounded");
    assertThat(heard.get(2)).startsWith("line 5");
  }

  @Test
  void anIndentedObjectThatIsNeverClosedCostsOnlyItself() throws IOException {
    String text = "[\n {\n  \"n\": 27\n },\n {\n  \"n\": 11\n {\n  \"n\": 64\n }\n]";
    List<String> heard = read(text.getBytes(UTF_8), null);
    assertThat(heard).hasSize(3).startsWith("27").endsWith("64");
    assertThat(heard.get(1)).startsWith("line 5");
  }

  @Test
  void aTableWithoutColumnNNeedsAChoice() throws IOException {
    byte[] table = "id,value\n5,27\n9,113\n".getBytes(UTF_8);
    assertThatThrownBy(() -> read(table, null)).hasMessageContaining("--column");
    assertThat(read(table, "VALUE")).containsExactly("27", "113");
    assertThat(read(table, "1")).containsExactly("5", "9");
  }

  @Test
  void theFirstLineThatCouldBeSeveralNumbersIsPointedOut() throws IOException {
    assertThat(read("27 109\n97 116\n".getBytes(UTF_8), null))
        .containsExactly("grouped 1: 27 109", "27109", "97116");
    assertThat(read("5\n27,97,871\n".getBytes(UTF_8), null))
        .containsExactly("5", "grouped 2: 27,97,871", "2797871");
    assertThat(read("27,111\n97,118\n".getBytes(UTF_8), "1")).containsExactly("27", "97");
    assertThat(read("\"1,234\"\n2^3 - 1\n".getBytes(UTF_8), null)).containsExactly("1234", "7");
  }

  private static List<String> read(byte[] file, String column) throws IOException {
    List<String> heard = new ArrayList<>();
    NumberFile.read(
        new ByteArrayInputStream(file),
        column,
        new NumberFile.Listener() {
          @Override
          public void number(long line, BigInteger n) {
            heard.add(n.toString());
          }

          @Override
          public void bad(long line, String cause) {
            heard.add("line " + line + ": " + cause);
          }

          @Override
          public void grouped(long line, String text) {
            heard.add("grouped " + line + ": " + text);
          }
        });
    return heard;
  }
}
