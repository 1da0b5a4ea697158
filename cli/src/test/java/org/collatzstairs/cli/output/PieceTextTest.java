package org.collatzstairs.cli.output;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.collatzstairs.core.Candidate;
import org.collatzstairs.core.Code;
import org.collatzstairs.core.Scope;
import org.collatzstairs.core.internal.pruned.PrunedBranch;
import org.junit.jupiter.api.Test;

class PieceTextTest {
  @Test
  void aBranchHasThePublishedTermsOfItsCell() {
    Rows<TermRow> rows = rows(Format.CSV, List.of("bvc", "k", "n"));
    assertThat(new PieceText(rows).of(new PrunedBranch(new Scope.Cell(4, 4), Code.EMPTY)))
        .asString(US_ASCII)
        .isEqualTo("00,4,680\n01,4,113\n");
  }

  @Test
  void rowsWrittenFromTheWalkEqualThoseOfItsCandidatesInEveryFormatAndOrderOfFields() {
    Random random = new Random(7);
    List<Format> formats = List.of(Format.values());
    int beyondAWord = 0;
    int withinAWord = 0;
    for (int i = 0; i < 400; i++) {
      Format format = formats.get(i % formats.size());
      List<String> fields = new ArrayList<>(TermRow.FIELDS);
      Collections.shuffle(fields, random);
      fields = fields.subList(0, 1 + random.nextInt(format == Format.BFILE ? 2 : fields.size()));
      Rows<TermRow> rows = i % 3 == 0 ? rows(format, fields).strict() : rows(format, fields);
      Scope.Cell cell = new Scope.Cell(2 + random.nextInt(35), 1 + random.nextInt(22));
      // A 1 is no valid move from some roots, which leaves their branches empty.
      Code prefix = cell.codeLength() > 2 && i % 7 == 0 ? Code.parse("1") : Code.EMPTY;
      PrunedBranch branch = new PrunedBranch(cell, prefix);
      assertThat(new PieceText(rows).of(branch)).isEqualTo(rows.text(branch, TermRow::of));
      for (Candidate term : branch) {
        beyondAWord += term.numerator().bitLength() > 63 ? 1 : 0;
        withinAWord += term.numerator().bitLength() > 63 ? 0 : 1;
      }
    }
    assertThat(List.of(beyondAWord, withinAWord)).allMatch(terms -> terms > 100);
  }

  private static Rows<TermRow> rows(Format format, List<String> fields) {
    return new Rows<>(format, Column.pick(TermRow.columns(), fields), false);
  }
}
