package org.collatzstairs.system.rig;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Holds the topics and the index against a plain enumeration, from the outside. Each method returns
 * the faults that it finds, of which there should be none.
 */
public final class Checker {
  private static final int FAULTS_KEPT = 20;

  private final Set<BigInteger> missing;
  private final Set<BigInteger> expected;
  private final List<String> faults = new ArrayList<>();

  private Checker(Set<BigInteger> expected) {
    this.expected = expected;
    this.missing = new HashSet<>(expected);
  }

  /**
   * Each expected number is on the verified topic once, under its key and to the byte, and nothing
   * else is.
   */
  public static List<String> verified(KafkaTopics topics, Set<BigInteger> expected) {
    Checker checker = new Checker(expected);
    topics.read(
        "verified",
        record -> {
          boolean keyed = record.key() != null && record.key().matches("[1-9][0-9]*");
          if (!keyed || !Oracle.facts(new BigInteger(record.key())).json().equals(record.value())) {
            checker.fault("wrong: " + record.key() + " " + record.value());
          } else {
            checker.met(new BigInteger(record.key()));
          }
        });
    return checker.finish();
  }

  /** These lines of JSON are the expected terms, each once and to the byte. */
  public static List<String> exported(List<String> lines, Set<BigInteger> expected) {
    Checker checker = new Checker(expected);
    for (String line : lines) {
      BigInteger n = new BigInteger(JsonMapper.shared().readTree(line).path("n").asString());
      if (Oracle.facts(n).json().equals(line)) {
        checker.met(n);
      } else {
        checker.fault("wrong: " + line);
      }
    }
    return checker.finish();
  }

  /** So many candidates are rejected, and none of them twice. */
  public static List<String> rejected(KafkaTopics topics, int expected) {
    List<String> rejections = topics.values("rejected");
    int distinct = new HashSet<>(rejections).size();
    return rejections.size() == expected && distinct == expected
        ? List.of()
        : List.of(
            rejections.size()
                + " rejections of "
                + distinct
                + " candidates, where "
                + expected
                + " are due");
  }

  /**
   * The index of a stopped indexer holds the expected numbers in their cells, and counts them
   * right.
   */
  public static List<String> index(Path folder, Set<BigInteger> expected) throws RocksDBException {
    Checker checker = new Checker(expected);
    Map<String, Long> held = new TreeMap<>();
    Map<String, Long> counted = new TreeMap<>();
    byte[] state = new byte[0];
    RocksDB.loadLibrary();
    try (Options options = new Options();
        RocksDB db = RocksDB.openReadOnly(options, folder.toString());
        RocksIterator entry = db.newIterator()) {
      for (entry.seekToFirst(); entry.isValid(); entry.next()) {
        ByteBuffer key = ByteBuffer.wrap(entry.key());
        byte kind = key.get();
        if (kind == 'c') {
          counted.put(
              key.getInt() + "/" + key.getShort(),
              Long.parseLong(new String(entry.value(), UTF_8).split(" ", -1)[0]));
        } else if (kind == 'T') {
          String cell = key.getInt() + "/" + key.getShort();
          for (BigInteger n : StoredNumbers.of(entry.key(), entry.value())) {
            Oracle.Facts facts = Oracle.facts(n);
            held.merge(cell, 1L, Long::sum);
            checker.met(n);
            if (!cell.equals(facts.stair() + "/" + facts.k())) {
              checker.fault("wrong: " + n + " in " + cell);
            }
          }
        } else if (kind == 's') {
          state = entry.value();
        }
      }
      entry.status();
    }
    checker.state(JsonMapper.shared().readTree(state));
    if (!held.equals(counted)) {
      checker.fault("miscounted: the cells' counts differ from their contents");
    }
    return checker.finish();
  }

  private void state(JsonNode state) {
    BigInteger frontier =
        Stream.iterate(BigInteger.ONE, BigInteger.ONE::add)
            .filter(n -> !expected.contains(n))
            .findFirst()
            .orElseThrow();
    if (state.path("indexed").asLong() != expected.size()
        || !state.path("frontier").asString().equals(frontier.toString())) {
      fault("miscounted: " + state);
    }
  }

  private void met(BigInteger n) {
    if (!missing.remove(n)) {
      fault((expected.contains(n) ? "twice: " : "not asked for: ") + n);
    }
  }

  private void fault(String fault) {
    if (faults.size() < FAULTS_KEPT) {
      faults.add(fault);
    }
  }

  private List<String> finish() {
    missing.stream().limit(FAULTS_KEPT).forEach(n -> faults.add("missing: " + n));
    return faults;
  }
}
