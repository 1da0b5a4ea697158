package org.collatzstairs.core.survey;

import java.math.BigInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.collatzstairs.core.Candidate;
import org.collatzstairs.core.parallel.Cancellation;

/** Surveys ranges. Safe for any number of threads, which share its tables. */
public final class Surveyor {
  /** The step limit where none is given, and the highest that can be. */
  public static final int MAX_STEPS = 1_000_000;

  /** The most numbers that a range may have. */
  public static final long MAX_SIZE = 1_000_000_000_000_000_000L;

  /** From this many bits on, so many orbits outgrow a long that coalescing them is faster. */
  private static final int COALESCING_BITS = 52;

  /** Small blocks serve for the ends of a range and for coalescing. */
  private static final int SMALL_BLOCK_BITS = 16;

  private static final int SMALL_BLOCK = 1 << SMALL_BLOCK_BITS;

  private static final int BLOCKS_A_PIECE = 4;

  private static final SharedTable<StoppingTimes> FEW_TIMES =
      new SharedTable<>(() -> new StoppingTimes(StoppingTimes.MIN_BITS));
  private static final SharedTable<ResidueClasses> SMALL_CLASSES =
      new SharedTable<>(() -> ResidueClasses.modulo(SMALL_BLOCK_BITS));

  private final int blockBits;
  private final SharedTable<ResidueClasses> classes;
  private final SharedTable<StoppingTimes> times;

  /** How many more numbers must be asked for before the large tables are worth building. */
  private final AtomicLong untilLargeTables;

  /**
   * A surveyor whose tables take at most {@code memoryBytes}, or 2 MiB if that is more. They are
   * built once its ranges add up to 2^26 numbers. A call takes up to 4 MiB more while it runs.
   */
  public Surveyor(long memoryBytes) {
    this(memoryBytes, 1L << 33, 1L << 26);
  }

  /** With tables no larger than what pays for about so many numbers in all. */
  Surveyor(long memoryBytes, long numbers, long untilLargeTables) {
    this.untilLargeTables = new AtomicLong(untilLargeTables);
    // Classes take under 4 bytes for each residue, and thrice that while they are built.
    int classBits = Math.min(Math.min(log2(memoryBytes / 16), log2(numbers) - 9), 24);
    blockBits = Math.max(classBits, SMALL_BLOCK_BITS);
    int tableBits = Math.min(log2((memoryBytes - (4L << blockBits)) / 2), log2(numbers) - 9);
    classes = new SharedTable<>(() -> ResidueClasses.modulo(blockBits));
    times =
        new SharedTable<>(
            () -> {
              // First the classes, so that the table can use the room that building them took.
              classes.get();
              return new StoppingTimes(
                  Math.max(Math.min(tableBits, StoppingTimes.MAX_BITS), StoppingTimes.MIN_BITS));
            });
  }

  /**
   * The survey of {@code from..to}, both included, made on the calling thread.
   *
   * @throws IllegalArgumentException unless the range runs upwards from 1 or more, with at most
   *     {@link #MAX_SIZE} numbers of up to {@link Candidate#MAX_BITS} bits
   * @throws StepLimitException if an orbit takes more than {@link #MAX_STEPS} steps
   * @throws java.util.concurrent.CancellationException if the thread is interrupted, whose
   *     interrupt status stays set
   */
  public Survey survey(BigInteger from, BigInteger to) {
    return withinLimit(count(from, to), MAX_STEPS);
  }

  /** The survey, with any orbit that was given up on some level beyond {@link #MAX_STEPS}. */
  Survey count(BigInteger from, BigInteger to) {
    long size = size(from, to);
    Histogram histogram = new Histogram();
    if (coalesces(to)) {
      countByCoalescing(from, size, histogram);
    } else {
      countInWords(from.longValueExact(), size, histogram);
    }
    return new Survey(from, to, histogram.levels(from));
  }

  private void countInWords(long from, long size, Histogram histogram) {
    long block = 1L << blockBits;
    boolean large = untilLargeTables.updateAndGet(left -> Math.max(left - size, 0)) == 0;
    WordWalk walk = new WordWalk((large ? times : FEW_TIMES).get(), histogram);
    for (long done = 0; done < size; ) {
      Cancellation.check();
      long start = from + done;
      long piece = Math.min(size - done, SMALL_BLOCK - start % SMALL_BLOCK);
      if (large && start % block == 0 && size - done >= block) {
        long blocks = Math.min((size - done) / block, BLOCKS_A_PIECE);
        piece = blocks * block;
        walk.countBlocks(classes.get(), start, blocks, done);
      } else if (piece == SMALL_BLOCK) {
        walk.countBlocks(SMALL_CLASSES.get(), start, 1, done);
      } else {
        walk.countEach(start, (int) piece, done);
      }
      done += piece;
    }
  }

  private static void countByCoalescing(BigInteger from, long size, Histogram histogram) {
    CoalescingWalk walk =
        new CoalescingWalk(FEW_TIMES.get(), histogram, (int) Math.min(size, SMALL_BLOCK));
    for (long done = 0; done < size; ) {
      BigInteger start = from.add(BigInteger.valueOf(done));
      int piece = (int) Math.min(size - done, SMALL_BLOCK - (start.intValue() & (SMALL_BLOCK - 1)));
      if (piece == SMALL_BLOCK) {
        walk.countBlock(SMALL_CLASSES.get(), start, done);
      } else {
        walk.countEach(start, piece, done);
      }
      done += piece;
    }
  }

  /**
   * The exponent of an aligned piece that is efficient up to {@code to}, and takes under a second.
   */
  int pieceBits(BigInteger to) {
    return !coalesces(to)
        ? blockBits + log2(BLOCKS_A_PIECE)
        : to.bitLength() <= 1024 ? 20 : SMALL_BLOCK_BITS;
  }

  private static boolean coalesces(BigInteger to) {
    return to.bitLength() >= COALESCING_BITS;
  }

  /** How many numbers a range has, if it can be surveyed. */
  static long size(BigInteger from, BigInteger to) {
    if (to.bitLength() > Candidate.MAX_BITS) {
      throw new IllegalArgumentException(
          "a survey takes numbers of up to "
              + Candidate.MAX_BITS
              + " bits, got one of "
              + to.bitLength()
              + "; look larger ones up one by one");
    }
    if (from.signum() < 1 || from.compareTo(to) > 0) {
      throw new IllegalArgumentException(
          "a survey runs upwards from 1 or more, got " + from + ".." + to);
    }
    BigInteger size = to.subtract(from).add(BigInteger.ONE);
    if (size.compareTo(BigInteger.valueOf(MAX_SIZE)) > 0) {
      throw new IllegalArgumentException(
          "a range has at most 10^18 numbers, got " + size + "; take it in parts");
    }
    return size.longValueExact();
  }

  /** The first number to pass a limit takes more steps than all before it, so it is a record. */
  static Survey withinLimit(Survey survey, int maxSteps) {
    for (Level record : survey.records()) {
      if (record.steps() > maxSteps) {
        throw new StepLimitException(record.smallest(), maxSteps);
      }
    }
    return survey;
  }

  static int log2(long value) {
    return 63 - Long.numberOfLeadingZeros(Math.max(value, 1));
  }

  /**
   * An upper estimate of the work of verifying a survey of {@code from..to}, in units of one number
   * below 2^40, and at most {@link Long#MAX_VALUE}. It holds for a verifier that merges no orbits,
   * and all releases limit a block by it.
   */
  public static long cost(BigInteger from, BigInteger to) {
    BigInteger size = to.subtract(from).add(BigInteger.ONE).max(BigInteger.ZERO);
    long bits = Math.min(to.bitLength(), 1 << 25);
    long each = bits <= 40 ? 1 : bits <= 50 ? 2 : bits / 5 + bits * bits / 2000;
    // The code of each level's smallest number is built one step at a time.
    long eachLevel = bits <= 40 ? 0 : 30 * bits + bits * bits / 30;
    return size.multiply(BigInteger.valueOf(each))
        .add(size.min(BigInteger.valueOf(500)).multiply(BigInteger.valueOf(eachLevel)))
        .min(BigInteger.valueOf(Long.MAX_VALUE))
        .longValue();
  }
}
