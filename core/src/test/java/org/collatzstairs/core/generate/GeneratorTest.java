package org.collatzstairs.core.generate;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.collatzstairs.core.Candidate;
import org.collatzstairs.core.Code;
import org.collatzstairs.core.Plain;
import org.collatzstairs.core.Scope;
import org.collatzstairs.core.Selection;
import org.collatzstairs.core.Strategy;
import org.collatzstairs.core.Term;
import org.collatzstairs.core.Verdict;
import org.collatzstairs.core.verify.Verifier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class GeneratorTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 10, 30, 46})
  void aStairEqualsPlainEnumeration(int stair) {
    assertThat(sorted(Selection.of(new Scope.Stair(stair))))
        .isEqualTo(Plain.stair(stair).stream().map(Plain::term).toList());
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 20, 25, 28, 31, 32, 33, 64, 65, 600, 601})
  void cellsEqualPlainEnumerationAtAnyK(int k) {
    for (int j = 1; j <= 26; j++) {
      assertThat(sorted(Selection.of(new Scope.Cell(k, j))))
          .isEqualTo(Plain.cell(k, j).stream().map(Plain::term).toList());
    }
  }

  @Test
  void thePaperNames32768CandidatesOfWhich363AreTerms() {
    Selection.Block block =
        new Selection.Block(new Selection.Interval(2, 5), new Selection.Interval(1, 14));
    List<Candidate> all =
        candidates(new Selection(List.of(), List.of(block), List.of()), Strategy.PAPER);
    assertThat(all).hasSize(32_768);
    assertThat(all.stream().filter(c -> Verifier.check(c) == Verdict.VERIFIED)).hasSize(363);
  }

  @Test
  void theClosedFormInWordsEqualsThePlainOne() {
    Random random = new Random(7);
    for (int i = 0; i < 20_000; i++) {
      Scope.Cell cell = new Scope.Cell(2 + random.nextInt(31), 2 + random.nextInt(42));
      long moves =
          i % 3 == 0
              ? -1
              : i % 3 == 1 ? random.nextLong() : random.nextLong() & (random.nextLong() >>> 1);
      Code code = Code.EMPTY.append(moves, cell.codeLength());
      assertThat(ClosedForm.evaluate(cell, code)).isEqualTo(ClosedForm.plain(cell, code));
    }
  }

  @ParameterizedTest
  @EnumSource(Strategy.class)
  void overlappingPartsYieldEachNumberOnce(Strategy strategy) {
    Selection selection =
        Selection.of(
            new Scope.Stair(0),
            new Scope.Stair(10),
            new Scope.Cell(2, 8),
            new Scope.Cell(2, 9),
            new Scope.Range(BigInteger.ONE, BigInteger.valueOf(200)));
    Set<BigInteger> expected = new TreeSet<>(Plain.stair(10));
    expected.addAll(Plain.cell(2, 9));
    IntStream.rangeClosed(1, 200).mapToObj(BigInteger::valueOf).forEach(expected::add);
    assertThat(
            candidates(selection, strategy).stream()
                .filter(c -> Verifier.check(c) == Verdict.VERIFIED)
                .map(Candidate::numerator))
        .containsExactlyInAnyOrderElementsOf(expected);
  }

  @Test
  void slicesOfAHighStairAreBoundedAndComeLazily() {
    Iterator<Slice> slices =
        Slicer.slices(new Scope.Stair(90), Strategy.PRUNED, Selection.NONE).iterator();
    for (int i = 0; i < 300; i++) {
      Slice slice = slices.next();
      assertThat(Slicer.isBounded(slice)).isTrue();
      assertThat(
              StreamSupport.stream(Generator.candidates(slice, Selection.NONE).spliterator(), false)
                  .count())
          .isBetween(1L, 100_000L);
    }
  }

  @Test
  void aSliceOfTwoToTheSixtyCandidatesIsNotBounded() {
    assertThat(
            Slicer.isBounded(new Slice.Branch(Strategy.PAPER, new Scope.Cell(2, 62), Code.EMPTY)))
        .isFalse();
  }

  private static List<Candidate> candidates(Selection selection, Strategy strategy) {
    List<Candidate> all = new ArrayList<>();
    Generator.pieces(selection, strategy).forEach(piece -> piece.forEach(all::add));
    return all;
  }

  private static List<Term> sorted(Selection selection) {
    return StreamSupport.stream(Generator.terms(selection).spliterator(), false)
        .sorted(Comparator.comparing(Term::n))
        .toList();
  }
}
