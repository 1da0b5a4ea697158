package org.collatzstairs.kinds;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.collatzstairs.core.Scope;
import org.collatzstairs.core.Strategy;
import org.collatzstairs.schemas.work.BlockPart;
import org.collatzstairs.schemas.work.Job;
import org.collatzstairs.schemas.work.SurveyCodec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** However jobs overlap, and whatever is done already, each number is in exactly one part. */
class CuttingTest {
  private final Random random = new Random(25);

  @Test
  void thePartsMakeJustWhatNeitherTheIndexNorAnotherJobHas() {
    for (int round = 0; round < 300; round++) {
      List<Job> jobs = PlainTerms.draw(random, 4);
      List<Job> others = PlainTerms.draw(random, 3);
      int percent = List.of(0, 3, 50, 97, 100).get(round % 5);
      NavigableSet<BigInteger> held = PlainTerms.of(jobs);
      held.removeIf(n -> random.nextInt(100) >= percent);
      NavigableSet<BigInteger> wanted = PlainTerms.of(jobs);
      wanted.removeAll(held);
      wanted.removeAll(PlainTerms.of(others));

      assertThat(PlainTerms.published(cut(Kinds.TERMS, jobs, others, PlainTerms.holding(held))))
          .as("%s after %s", jobs, others)
          .isEqualTo(List.copyOf(wanted));
    }
  }

  @Test
  void aCellOfManyUnitsGoesOnFromWhereItStopped() {
    List<Job> cell = List.of(new Job(new Scope.Cell(2, 46), Strategy.PRUNED));
    List<byte[]> all = cut(Kinds.TERMS, cell, List.of(), Holdings.NONE);
    assertThat(all).hasSizeGreaterThan(2);
    NavigableSet<BigInteger> held = new TreeSet<>(PlainTerms.published(all.subList(0, 1)));
    PlainTerms.published(all.subList(1, 2)).stream()
        .filter(n -> random.nextBoolean())
        .forEach(held::add);
    NavigableSet<BigInteger> wanted = PlainTerms.of(cell);
    wanted.removeAll(held);

    List<byte[]> rest = cut(Kinds.TERMS, cell, List.of(), PlainTerms.holding(held));

    assertThat(PlainTerms.published(rest)).isEqualTo(List.copyOf(wanted));
    assertThat(rest.get(rest.size() - 1)).isEqualTo(all.get(all.size() - 1));
  }

  @Test
  void smallJobsTakeAllTheirTermsFromTheUnitsThatWaitAndNoOthers() {
    for (int round = 0; round < 300; round++) {
      List<Job> large = PlainTerms.draw(random, 5);
      List<Job> small = PlainTerms.draw(random, 3);
      List<byte[]> waiting = cut(Kinds.TERMS, large, List.of(), Holdings.NONE);
      waiting.removeIf(doneAlready -> random.nextInt(4) == 0);
      Map<Boolean, List<BigInteger>> isTheirs =
          PlainTerms.published(waiting).stream()
              .collect(Collectors.partitioningBy(PlainTerms.of(small)::contains));

      List<byte[]> taken = new ArrayList<>();
      List<byte[]> rest = Kinds.TERMS.takeOver(small, waiting, (job, part) -> taken.add(part));

      assertThat(PlainTerms.published(taken))
          .as("%s from %s", small, large)
          .isEqualTo(isTheirs.get(true));
      assertThat(PlainTerms.published(rest))
          .as("%s from %s", small, large)
          .isEqualTo(isTheirs.get(false));
      assertThat(Kinds.TERMS.share(small, large))
          .as("%s and %s", small, large)
          .isEqualTo(!Collections.disjoint(PlainTerms.of(small), PlainTerms.of(large)));
    }
  }

  @Test
  void smallSurveysDoTheSameWithBlocks() {
    for (int round = 0; round < 300; round++) {
      List<Job> large = surveys(5);
      List<Job> small = surveys(3);
      List<byte[]> waiting = cut(Kinds.SURVEYS, large, List.of(), Holdings.NONE);
      assertThat(surveyed(waiting)).isEqualTo(List.copyOf(PlainTerms.of(large)));
      waiting.removeIf(doneAlready -> random.nextInt(4) == 0);
      Map<Boolean, List<BigInteger>> isTheirs =
          surveyed(waiting).stream()
              .collect(Collectors.partitioningBy(PlainTerms.of(small)::contains));

      List<byte[]> taken = new ArrayList<>();
      List<byte[]> rest = Kinds.SURVEYS.takeOver(small, waiting, (job, part) -> taken.add(part));

      assertThat(surveyed(taken)).isEqualTo(isTheirs.get(true));
      assertThat(surveyed(rest)).isEqualTo(isTheirs.get(false));
    }
  }

  /** The widths are the largest powers of two that release 0.2.0 takes at such a size. */
  @ParameterizedTest
  @CsvSource({"39, 38, 32", "45, 38, 30", "4000, 20, 18", "4000, 26, 18", "8191, 20, 16"})
  void aSurveyIsCutIntoTheWidestBlocksThatEveryReleaseTakes(int bits, int sizeBits, int widthBits) {
    BigInteger from = BigInteger.ONE.shiftLeft(bits);
    Job job =
        new Job("survey", new Scope.Range(from, from.setBit(sizeBits).subtract(BigInteger.ONE)));

    assertThat(cut(Kinds.SURVEYS, List.of(job), List.of(), Holdings.NONE))
        .map(
            part ->
                BlockPart.decode(part, block -> SurveyCodec.cost(block) <= BlockPart.MAX_COST)
                    .range()
                    .size())
        .hasSize(1 << (sizeBits - widthBits))
        .containsOnly(BigInteger.ONE.shiftLeft(widthBits));
  }

  private List<Job> surveys(int most) {
    return PlainTerms.draw(random, 2 * most).stream()
        .filter(job -> job.scope() instanceof Scope.Range)
        .map(job -> new Job("survey", (Scope.Range) job.scope()))
        .toList();
  }

  private static List<BigInteger> surveyed(List<byte[]> parts) {
    return parts.stream()
        .flatMap(part -> PlainTerms.of(BlockPart.decode(part, range -> true).range()).stream())
        .sorted()
        .toList();
  }

  private static List<byte[]> cut(Kind kind, List<Job> jobs, List<Job> others, Holdings index) {
    List<byte[]> parts = new ArrayList<>();
    kind.cut(jobs, others, index, (job, part) -> parts.add(part));
    return parts;
  }
}
