package org.collatzstairs.indexer.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.collatzstairs.core.Scope;
import org.collatzstairs.core.locate.Locator;
import org.collatzstairs.schemas.TermCodec;
import org.collatzstairs.transport.Batch;
import org.collatzstairs.transport.Topic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import reactor.core.publisher.Flux;

/** On real RocksDB. */
class IndexTest {
  private static final Scope EVERYTHING = new Scope.Range(BigInteger.ONE, BigInteger.TWO.pow(200));

  @TempDir Path folder;

  @Test
  void holdsEachNumberOnceInOrderWhateverComesTwiceAndOverRestarts() throws IOException {
    Random random = new Random(1);
    NavigableSet<BigInteger> expected = new TreeSet<>();
    for (int start = 0; start < 3; start++) {
      try (Index index = Index.open(folder)) {
        IndexWriter writer = new IndexWriter(index);
        for (int batch = 0; batch < 10; batch++) {
          List<BigInteger> numbers = Stream.generate(() -> draw(random)).limit(300).toList();
          List<BigInteger> fresh = numbers.stream().filter(expected::add).toList();
          assertThat(flat(writer.apply(update(numbers))))
              .containsExactlyInAnyOrderElementsOf(fresh);
        }
        assertThat(index.state().indexed()).isEqualTo(expected.size());
        assertThat(index.numbers(EVERYTHING, BigInteger.ZERO, 100_000))
            .isEqualTo(List.copyOf(expected));
        BigInteger after = draw(random);
        assertThat(index.numbers(EVERYTHING, after, 7))
            .isEqualTo(expected.tailSet(after, false).stream().limit(7).toList());
        assertThat(Audit.of(index, done -> {}).examples()).isEmpty();
      }
    }
  }

  @Test
  void newcomersAreExactAlsoWhenTheFilterFillsAndIsCleared() throws IOException {
    Random random = new Random(2);
    Set<BigInteger> seen = new HashSet<>();
    try (Index index = Index.open(folder)) {
      Newcomers tiny = new Newcomers(index, 16);
      IndexWriter writer = new IndexWriter(index);
      for (int batch = 0; batch < 100; batch++) {
        List<BigInteger> numbers = Stream.generate(() -> draw(random)).limit(30).toList();
        assertThat(flat(tiny.among(update(numbers))))
            .containsExactlyInAnyOrderElementsOf(numbers.stream().filter(seen::add).toList());
        writer.apply(update(numbers));
      }
    }
  }

  @Test
  void theFrontierWaitsAtAGapAndThenPassesIt() throws IOException {
    try (Index index = Index.open(folder)) {
      IndexWriter writer = new IndexWriter(index);
      settle(index, writer, LongStream.rangeClosed(1, 60).filter(n -> n != 27));
      assertThat(index.state().frontier()).isEqualTo("27");
      settle(index, writer, LongStream.of(27));
      assertThat(index.state().frontier()).isEqualTo("61");
    }
  }

  @Test
  void auditFindsAMisplacedTermAndAWrongCount() throws IOException {
    try (Index index = Index.open(folder)) {
      settle(index, new IndexWriter(index), LongStream.of(113, 5));
      try (Database.Write write = index.database.write()) {
        write.put(Keys.term(Keys.cell(10, 4), BigInteger.valueOf(27)), new byte[0]);
        write.put(
            Keys.count(Keys.cell(3, 2)),
            new Count(2, BigInteger.valueOf(5), BigInteger.valueOf(5)).encode());
        write.commit();
      }
    }
    try (Index index = Index.read(folder)) {
      assertThat(Audit.of(index, done -> {}).examples())
          .containsExactly(
              "27 is stored on stair 10 (k = 4), where it does not belong",
              "stair 3 (k = 2) is counted as 2 terms from 5 to 5 but holds 1 terms from 5 to 5",
              "stair 10 (k = 4) is counted as 1 terms from 113 to 113 but holds 2 terms from 27 to 113",
              "the index is counted as 2 terms but holds 3");
    }
  }

  /** Near 0, 2^63, 2^64 or 2^128, from so few that many come again. */
  private static BigInteger draw(Random random) {
    return BigInteger.TWO
        .pow(List.of(9, 63, 64, 128).get(random.nextInt(4)))
        .add(BigInteger.valueOf(random.nextInt(1000) - 511));
  }

  private static void settle(Index index, IndexWriter writer, LongStream numbers) {
    writer.apply(update(numbers.mapToObj(BigInteger::valueOf).toList()));
    while (!index.isSettled()) {
      writer.apply(update(List.of()));
    }
  }

  private static List<BigInteger> flat(List<CellNumbers> cells) {
    return cells.stream().flatMap(cell -> cell.numbers().stream()).toList();
  }

  private static Update update(List<BigInteger> numbers) {
    List<ConsumerRecord<byte[], byte[]>> records =
        numbers.stream()
            .map(
                n ->
                    new ConsumerRecord<>(
                        "verified", 0, 0, new byte[0], TermCodec.encode(Locator.term(n))))
            .toList();
    return Update.gather(
            Topic.VERIFIED, Flux.just(new Batch(records, Map.of()), new Batch(List.of(), Map.of())))
        .blockFirst();
  }
}
