package org.collatzstairs.indexer.store;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.collatzstairs.core.Candidate;
import org.collatzstairs.core.Place;
import org.collatzstairs.core.Scope;
import org.collatzstairs.schemas.work.Job;
import org.collatzstairs.transport.PipelineException;
import tools.jackson.databind.json.JsonMapper;

/**
 * What is indexed, for any number of reading threads. Counts are held in memory, and the {@link
 * IndexWriter} raises one only after its terms are stored, so no answer scans or runs ahead.
 */
public final class Index implements AutoCloseable {
  private static final String KIND = "index";

  final Database database;
  final ConcurrentNavigableMap<Long, Count> cells = new ConcurrentSkipListMap<>();
  final Map<String, Job> jobs = new ConcurrentHashMap<>();
  final Map<String, BigInteger> probes = new ConcurrentHashMap<>();
  final List<BigInteger> recordHolders = new CopyOnWriteArrayList<>();
  volatile State state = State.EMPTY;
  volatile boolean settled = true;

  private Index(Database database) {
    this.database = database;
    database.forEach(
        Keys.STATE, (key, value) -> state = JsonMapper.shared().readValue(value, State.class));
    database.forEach(Keys.CELL, (key, value) -> cells.put(Keys.cell(key), Count.decode(value)));
    database.forEach(Keys.JOB, (key, value) -> jobs.put(name(key), Job.decode(value)));
    database.forEach(Keys.PROBE, (key, value) -> probes.put(name(key), number(value)));
    database.forEach(Keys.RECORD, (key, value) -> recordHolders.add(number(value)));
  }

  /** Opens an index for its one writer, and creates it if need be. */
  public static Index open(Path folder) throws IOException {
    FormatMarker.require(folder, KIND);
    return new Index(Database.open(folder, true));
  }

  /** Opens an index as it is now, without changing it. Its writer may be running. */
  public static Index read(Path folder) throws IOException {
    if (!FormatMarker.isPresent(folder, KIND) || !Files.exists(folder.resolve("CURRENT"))) {
      throw new PipelineException(
          "there is no index in " + folder + "; make one with 'stairs run', or check --data-dir");
    }
    return new Index(Database.open(folder, false));
  }

  /** Removes an index of a known format that nobody has open. */
  public static void discard(Path folder) throws IOException {
    // Moved first, so that a crash leaves no half of an index to be opened.
    Path discarded = folder.resolveSibling(folder.getFileName() + ".discarded");
    Folders.delete(discarded);
    if (FormatMarker.isPresent(folder, KIND)) {
      Folders.delete(Files.move(folder, discarded));
    }
  }

  public State state() {
    return state;
  }

  /**
   * Whether the frontier and the range jobs have caught up with the terms of the last state read.
   */
  public boolean isSettled() {
    return settled;
  }

  public boolean contains(BigInteger n, Place place) {
    return n.bitLength() <= Candidate.MAX_BITS
        && place.k() <= Candidate.MAX_BITS / 2
        && database.get(Keys.term(n, place)) != null;
  }

  /** The first stair above {@code stair} on which anything is indexed. */
  public OptionalInt stairAfter(int stair) {
    Long cell = cells.ceilingKey(Keys.cell(stair + 1, 0));
    return cell == null ? OptionalInt.empty() : OptionalInt.of(Keys.stairOf(cell));
  }

  /** The cells of a stair in which anything is indexed. */
  public List<Scope.Cell> cellsOn(int stair) {
    return cells.subMap(Keys.cell(stair, 2), Keys.cell(stair + 1, 0)).keySet().stream()
        .map(cell -> new Scope.Cell(Keys.kOf(cell), Keys.jOf(cell)))
        .toList();
  }

  /** What is indexed of a stair or a cell. */
  public Optional<Count> count(Scope stairOrCell) {
    return cellsOf(stairOrCell).values().stream().reduce(Count::plus);
  }

  /** The indexed numbers of a scope above {@code after}, ascending, and at most {@code limit}. */
  public List<BigInteger> numbers(Scope scope, BigInteger after, int limit) {
    BigInteger from = after.add(BigInteger.ONE);
    Scope.Range bounds =
        scope instanceof Scope.Range range
            ? range
            : new Scope.Range(BigInteger.ONE, BigInteger.ONE.shiftLeft(Candidate.MAX_BITS));
    return Merge.first(limit, database, cellsOf(scope), from.max(bounds.from()), bounds.to());
  }

  public Collection<Job> jobs() {
    return Collections.unmodifiableCollection(jobs.values());
  }

  public Optional<Job> job(String id) {
    return Optional.ofNullable(jobs.get(id));
  }

  /** How many numbers from the start of a range job are indexed without a gap. */
  public BigInteger unbroken(Job job, Scope.Range range) {
    return probes.getOrDefault(job.id(), range.from()).subtract(range.from());
  }

  /** Each n below the frontier whose stair is higher than that of every smaller number. */
  public List<BigInteger> recordHolders() {
    return List.copyOf(recordHolders);
  }

  @Override
  public void close() {
    database.close();
  }

  private Map<Long, Count> cellsOf(Scope scope) {
    if (scope instanceof Scope.Stair stair) {
      return cells.subMap(Keys.cell(stair.stair(), 0), Keys.cell(stair.stair() + 1, 0));
    }
    if (scope instanceof Scope.Cell cell) {
      long key = Keys.cell(cell.stair(), cell.k());
      return cell.k() > Candidate.MAX_BITS / 2 ? Map.of() : cells.subMap(key, key + 1);
    }
    return cells;
  }

  private static String name(byte[] key) {
    return new String(key, 1, key.length - 1, UTF_8);
  }

  private static BigInteger number(byte[] value) {
    return new BigInteger(new String(value, US_ASCII));
  }
}
