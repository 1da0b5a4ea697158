package org.collatzstairs.cli.clients;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.collatzstairs.core.Scope;
import org.collatzstairs.core.Selection;
import org.collatzstairs.core.generate.Slice;
import org.collatzstairs.embedded.MissingWork;
import org.collatzstairs.schemas.work.Unit;
import org.junit.jupiter.api.Test;

class RepairCommandTest {
  @Test
  void aRepairThatReachesItsLimitSaysThatMoreMayBeMissing() {
    assertThat(describe(299_999)).isEqualTo("299,999 terms missing from 1 job");
    assertThat(describe(300_000))
        .startsWith("300,000 terms missing from 1 job")
        .endsWith("more may be missing");
  }

  private static String describe(int units) {
    Slice one = new Slice.Span(new Scope.Range(BigInteger.ONE, BigInteger.ONE));
    List<Unit> all = Collections.nCopies(units, new Unit("a job", one, Selection.NONE));
    return RepairCommand.describe(new MissingWork(Set.of("a job"), units, all, List.of()));
  }
}
