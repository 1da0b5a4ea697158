package org.collatzstairs.core.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.IntStream;
import org.collatzstairs.core.Candidate;
import org.collatzstairs.core.Code;
import org.collatzstairs.core.Plain;
import org.collatzstairs.core.Term;
import org.collatzstairs.core.Verdict;
import org.junit.jupiter.api.Test;

class VerifierTest {
  @Test
  void verifiesEveryTrueTermRoundWordEdges() {
    for (BigInteger n : Plain.roundWordEdges(4)) {
      assertThat(Verifier.check(Plain.term(n).asCandidate()))
          .as("%s", n)
          .isEqualTo(Verdict.VERIFIED);
    }
  }

  @Test
  void theFastWalkAcceptsEveryTrueTermByItself() {
    for (BigInteger n : Plain.roundWordEdges(5)) {
      Term term = Plain.term(n);
      if (term.place().j() >= 2) {
        assertThat(JumpWalk.reachesTwiceTheRoot(n, term.bvc(), term.place().k())).isTrue();
      }
    }
  }

  @Test
  void theFastWalkAgreesWithThePlainOneOnEveryShortCode() {
    for (int length = 0; length <= 11; length++) {
      for (int bits = 0; bits < 1 << length; bits++) {
        Code code = Code.EMPTY.append(bits, length);
        for (int i = 1; i < 400; i++) {
          BigInteger n = BigInteger.valueOf(i);
          boolean plain = PlainWalk.verdict(n, length + 2, 2, code) == Verdict.VERIFIED;
          if (JumpWalk.reachesTwiceTheRoot(n, code, 2) != plain) {
            throw new AssertionError("the walks differ on " + n + " with " + code);
          }
        }
      }
    }
  }

  @Test
  void aChangeOfOneFieldIsRejectedUnlessItGivesAnotherTerm() {
    Random random = new Random(6);
    List<BigInteger> numbers = new ArrayList<>(Plain.roundWordEdges(6));
    IntStream.range(1, 300).mapToObj(BigInteger::valueOf).forEach(numbers::add);
    for (BigInteger n : numbers) {
      for (Candidate changed : changes(Plain.term(n), random)) {
        boolean valid =
            changed.numerator().signum() > 0
                && Plain.term(changed.numerator()).asCandidate().equals(changed);
        assertThat(Verifier.check(changed) == Verdict.VERIFIED).as("%s", changed).isEqualTo(valid);
      }
    }
  }

  @Test
  void aStatedStairOrStepsMustAgree() {
    assertThat(stated(10, 12)).isEqualTo(Verdict.VERIFIED);
    assertThat(stated(11, 12)).isEqualTo(Verdict.WRONG_STAIR);
    assertThat(stated(10, 12 + (1L << 32))).isEqualTo(Verdict.WRONG_STAIR);
  }

  private static Verdict stated(long stair, long steps) {
    return Verifier.check(
        new Candidate(
            BigInteger.valueOf(113),
            BigInteger.ONE,
            4,
            4,
            Code.parse("01"),
            OptionalLong.of(stair),
            OptionalLong.of(steps)));
  }

  private static List<Candidate> changes(Term term, Random random) {
    BigInteger n = term.n();
    int j = term.place().j();
    int k = term.place().k();
    String bvc = term.bvc().toString();
    List<Candidate> changes = new ArrayList<>();
    for (int by : new int[] {-1, 1, 32}) {
      changes.add(candidate(n.add(BigInteger.valueOf(by)), j, k, bvc));
      changes.add(candidate(n, j + by, k, bvc));
      changes.add(candidate(n, j, k + by, bvc));
    }
    for (BigInteger other :
        List.of(n.shiftLeft(1), n.negate(), n.flipBit(63), n.flipBit(64), n.flipBit(128))) {
      changes.add(candidate(other, j, k, bvc));
    }
    changes.add(candidate(n, j, k, bvc + "0"));
    for (int i = 0; i < 3 && !bvc.isEmpty(); i++) {
      char[] flipped = bvc.toCharArray();
      int at = random.nextInt(flipped.length);
      flipped[at] = flipped[at] == '0' ? '1' : '0';
      changes.add(candidate(n, j, k, new String(flipped)));
    }
    return changes;
  }

  private static Candidate candidate(BigInteger n, int j, int k, String bvc) {
    return new Candidate(n, BigInteger.ONE, j, k, Code.parse(bvc));
  }
}
