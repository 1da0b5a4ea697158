package org.collatzstairs.core.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import org.collatzstairs.core.Plain;
import org.collatzstairs.core.internal.recheck.SearchVerifier;
import org.collatzstairs.core.maps.Measure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Both methods of both searches, against published records and the plain definitions. */
class SearchTest {
  private static final int LIMIT = 100_000;

  enum Search {
    COVER,
    DELAYS;

    Findings of(Findings known, long from, long to, int limit) {
      return this == COVER
          ? CoverSearch.of(known, from, to, limit)
          : DelaySearch.of(known, from, to, limit);
    }

    List<Measure> measures() {
      return this == COVER ? List.of(Measure.PEAK, Measure.GLIDE) : List.of(Measure.STEPS);
    }

    Findings published(long to) throws IOException {
      Map<Measure, List<Holder>> holders = new EnumMap<>(Measure.class);
      for (Measure measure : measures()) {
        holders.put(
            measure,
            Plain.rows(this == COVER ? "map-records.txt" : "delay-records.txt", " ").stream()
                .filter(
                    row ->
                        row.length == 2
                            || (row[0].equals("3x+1") && row[1].equals(measure.toString())))
                .map(
                    row ->
                        new Holder(
                            Long.parseLong(row[row.length - 2]),
                            new BigInteger(row[row.length - 1])))
                .toList());
      }
      return new Findings(1, to, holders, false).upTo(to);
    }
  }

  @ParameterizedTest
  @CsvSource({"COVER,32", "DELAYS,27"})
  void blocksAddUpToThePublishedRecordsHoweverLittleWasKnown(Search search, int bits)
      throws IOException {
    Random random = new Random(bits);
    KnownRecords sum = new KnownRecords();
    long last = 1L << bits;
    for (long from = 1; from <= last; ) {
      long to = Math.min(from + random.nextLong(2 * from), last);
      Findings claim =
          search.of(
              search.published(random.nextBoolean() ? from - 1 : random.nextLong(from)),
              from,
              to,
              LIMIT);
      assertThat(
              verifier(search.published(random.nextBoolean() ? 0 : random.nextLong(2 * from)))
                  .fault(claim))
          .as("%s", claim)
          .isEmpty();
      sum.add(claim);
      from = to + 1;
    }
    assertThat(sum.before(last + 1)).isEqualTo(search.published(last));
  }

  /** The highest of these climb beyond one word, and beyond two. */
  @ParameterizedTest
  @EnumSource
  void eachOddRecordIsFoundInItsBlockAndIsMissedIfLeftOut(Search search) throws IOException {
    Random random = new Random(1);
    Findings all = search.published((1L << Findings.BITS) - 1);
    for (Measure measure : search.measures()) {
      for (Holder record :
          all.of(measure).stream().filter(holder -> holder.n() % 2 == 1).toList()) {
        long n = record.n();
        long reach = 1L << random.nextInt(12, search == Search.COVER ? 24 : 19);
        long from = n - random.nextLong(Math.min(n, reach));
        Findings known = search.published(from - 1);
        Findings claim = search.of(known, from, n + random.nextLong(Math.min(n, reach)), LIMIT);
        assertThat(claim.of(measure)).contains(record);
        assertThat(verifier(known).fault(claim)).isEmpty();
        assertThat(
                verifier(known).fault(changed(claim, measure, holders -> holders.remove(record))))
            .as("without %s %s", measure, record)
            .hasValueSatisfying(fault -> assertThat(fault).contains("is left out"));
      }
    }
  }

  /** Such a stretch is wide enough for both methods to pass over numbers that merge. */
  @Test
  void aDelayRecordIsMissedInAWideBlockToo() throws IOException {
    for (long n : List.of(63_728_127L, 670_617_279L, 989_345_275_647L)) {
      Findings known = Search.DELAYS.published(n - (1 << 24));
      Findings claim = Search.DELAYS.of(known, known.to() + 1, n + (1 << 23), LIMIT);
      assertThat(
              verifier(known)
                  .fault(
                      changed(
                          claim,
                          Measure.STEPS,
                          holders -> holders.removeIf(holder -> holder.n() == n))))
          .hasValueSatisfying(fault -> assertThat(fault).contains("is left out"));
    }
  }

  /** Far from what is known, holders are many, and the two methods pass over different ones. */
  @ParameterizedTest
  @EnumSource
  void findingsWithNothingKnownAreAcceptedAtEverySize(Search search) {
    Random random = new Random(2);
    for (int bits = 14; bits < Findings.BITS; bits += 3) {
      long from = (1L << bits) + random.nextLong(1L << (bits - 1));
      Findings claim = search.of(Findings.NONE, from, from + random.nextInt(300_000), LIMIT);
      assertThat(verifier(Findings.NONE).fault(claim)).as("%s", claim).isEmpty();
    }
  }

  @Test
  void aBlockMendsWhatALongerOneHasLeftOut() throws IOException {
    KnownRecords known = new KnownRecords();
    known.add(new Findings(1, 1000, Map.of(Measure.STEPS, List.of(new Holder(27, 111))), false));
    known.add(Search.DELAYS.published(900));
    assertThat(known.before(1001)).isEqualTo(Search.DELAYS.published(1000));
  }

  @Test
  void aFalseOrMissingHolderIsNamed() {
    Findings cover = Search.COVER.of(Findings.NONE, 1, 100, LIMIT);
    Findings delays = Search.DELAYS.of(Findings.NONE, 1, 100, LIMIT);
    Map.of(
            changed(cover, Measure.PEAK, holders -> holders.set(5, new Holder(27, 9233))),
                "27 has the peak 9232, not 9233",
            changed(cover, Measure.PEAK, holders -> holders.add(new Holder(31, 9232))),
                "31 holds no record",
            changed(cover, Measure.PEAK, holders -> holders.add(new Holder(255, 13_120))),
                "255 is out of order, or not in the block",
            changed(cover, Measure.PEAK, holders -> holders.remove(1)), "2 is left out",
            changed(cover, Measure.GLIDE, holders -> holders.add(0, new Holder(1, 0))),
                "1 has no glide",
            changed(delays, Measure.STEPS, holders -> holders.remove(new Holder(54, 112))),
                "54 is left out",
            changed(delays, Measure.STEPS, holders -> holders.add(new Holder(99, 200))),
                "99 has the steps 25, not 200",
            Findings.unresolved(27), "27 is said to be unresolved")
        .forEach(
            (claim, fault) ->
                assertThat(verifier(Findings.NONE).fault(claim).orElse("")).startsWith(fault));
  }

  @ParameterizedTest
  @EnumSource
  void aSearchStopsBeforeAnOrbitThatPassesTheLimitAndThenNamesIt(Search search) throws IOException {
    // 27 takes 111 steps, and 96 to fall; no smaller number takes 24.
    SearchVerifier strict = new SearchVerifier(90, new KnownRecords());
    Findings before = search.of(Findings.NONE, 1, 100_000, 90);
    assertThat(before).isEqualTo(search.published(26));
    assertThat(strict.fault(before)).isEmpty();
    assertThat(search.of(before, 27, 100_000, 90)).isEqualTo(Findings.unresolved(27));
    assertThat(strict.fault(Findings.unresolved(27))).isEmpty();
    assertThat(strict.fault(new Findings(1, 30, before.holders(), false)).orElse(""))
        .startsWith("the orbit of 27 passes 90 steps");
  }

  private static SearchVerifier verifier(Findings known) {
    KnownRecords records = new KnownRecords();
    records.add(known);
    return new SearchVerifier(LIMIT, records);
  }

  private static Findings changed(Findings claim, Measure measure, Consumer<List<Holder>> change) {
    Map<Measure, List<Holder>> holders = new EnumMap<>(claim.holders());
    holders.put(measure, new ArrayList<>(claim.of(measure)));
    change.accept(holders.get(measure));
    return new Findings(claim.from(), claim.to(), holders, false);
  }
}
