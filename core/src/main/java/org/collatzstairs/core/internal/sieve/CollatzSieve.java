package org.collatzstairs.core.internal.sieve;

import java.math.BigInteger;
import java.util.Optional;
import java.util.function.LongConsumer;

/**
 * Rules out each number of a stretch that falls below itself under 3x + 1 within so many steps, and
 * without passing a ceiling. All others are suspects, also those whose orbits pass a limit of the
 * sieve's own. It is immutable, takes less than 10 MB, and any thread may call.
 *
 * <p>The numbers with the same low bits take the same first steps, and their values form an
 * arithmetic progression. The sieve splits the stretch by one bit after another, and drops each
 * progression whose {@link Height} gets negative. When some 512 numbers are left in one, a {@link
 * LookAhead} drops most of them, and an {@link OrbitBatch} follows the rest.
 *
 * <p>Only the batch watches the ceiling and the steps. The halvings before it are too few to reach
 * either: h of them come with at most 2h steps, and with values below 2 (n + 1) 1.5^h, because each
 * multiplies x + 1 by at most 1.5.
 */
public final class CollatzSieve {
  /** A shorter progression costs more to split than it saves. */
  private static final int PROGRESSION_BITS = 9;

  /** Splitting meets values below 6 * 3^(depth - 1), and those must fit a long. */
  private static final int MAX_DEPTH = 38;

  /** Larger tables lose to the cache what they gain. */
  private static final int MAX_AHEAD = 22;

  /** The progressions of this depth, 7495 of them, are dealt out to the parts. */
  private static final int DEALING_DEPTH = 18;

  private static final long END = 1L << 62;

  private final long first;
  private final long last;
  private final long maxSteps;

  /** The low bits that the stretch is split by. */
  private final int depth;

  private final Jumps jumps;

  /** By the odd steps up to the depth, from the fewest that keep the height at 0 or above. */
  private final LookAhead[] lookAheads;

  private final int fewestOddSteps;

  /** By n mod 9, bit i is clear if n + i * 2^depth needs no look because of a smaller number. */
  private final long[] unreached = new long[9];

  private CollatzSieve(
      long first, long last, Bounds bounds, boolean skipReached, int depth, int ahead) {
    this.first = first;
    this.last = last;
    this.maxSteps = bounds.maxSteps;
    this.depth = depth;
    this.jumps = new Jumps(bounds.ceiling);
    this.fewestOddSteps = Height.fewestOddSteps(depth);
    this.lookAheads = new LookAhead[depth - fewestOddSteps + 1];
    for (int odd = fewestOddSteps; odd <= depth; odd++) {
      long gap = BigInteger.valueOf(3).pow(odd).longValueExact();
      lookAheads[odd - fewestOddSteps] = new LookAhead(Height.after(depth, odd), gap, ahead);
    }
    for (int n = 0; n < unreached.length; n++) {
      for (long i = 0; i < Long.SIZE; i++) {
        if (!skipReached || !isReached(n + (i << depth))) {
          unreached[n] |= 1L << i;
        }
      }
    }
  }

  /**
   * What an orbit may do before it falls.
   *
   * @param ceiling its highest value
   * @param maxSteps its most steps
   */
  public record Bounds(BigInteger ceiling, long maxSteps) {
    /** How many halvings, up to the wanted ones, keep each number up to last within the bounds. */
    private int safeHalvings(long last, int wanted) {
      BigInteger climb = BigInteger.valueOf(last + 1).shiftLeft(1);
      int halvings = 0;
      while (halvings < Math.min(wanted, maxSteps / 2)) {
        climb = climb.multiply(BigInteger.valueOf(3));
        if (climb.compareTo(ceiling.shiftLeft(halvings + 1)) > 0) {
          break;
        }
        halvings++;
      }
      return halvings;
    }
  }

  /**
   * The sieve for so many numbers from the first, or nothing if they are too few, too small or too
   * large for it, or if the bounds are too low.
   *
   * @param skipReached whether to rule out also each n that is 2 mod 3 or 4 mod 9. The orbit of the
   *     smaller number (2n - 1)/3 or (8n - 5)/9 comes to such an odd n before it falls, so n holds
   *     no record in a range that includes that number.
   */
  public static Optional<CollatzSieve> of(
      long first, long size, Bounds bounds, boolean skipReached) {
    if (first < Height.LEAST_START
        || size > END - first
        || bounds.ceiling.compareTo(Jumps.LOWEST_CEILING) < 0) {
      return Optional.empty();
    }
    long last = first + size - 1;
    int depth = Math.min(63 - Long.numberOfLeadingZeros(size) - PROGRESSION_BITS, MAX_DEPTH);
    // For a short stretch, large tables would cost more to make than they save.
    int ahead = bounds.safeHalvings(last, depth + Math.min(depth - 4, MAX_AHEAD)) - depth;
    return depth < 0 || ahead < LookAhead.FEWEST_HALVINGS
        ? Optional.empty()
        : Optional.of(new CollatzSieve(first, last, bounds, skipReached, depth, ahead));
  }

  /**
   * Gives the suspects of one of so many parts, in any order, on the calling thread. Up to some
   * hundred parts have about equal work. An interrupt ends it with a {@link
   * java.util.concurrent.CancellationException}.
   */
  public void suspects(int part, int parts, LongConsumer suspect) {
    OrbitBatch batch = new OrbitBatch(jumps, 1L << depth, maxSteps - 2L * depth, suspect);
    new Pass(part, parts, batch).split(0, 0, 0, 0, 1);
    batch.finish();
  }

  private static boolean isReached(long n) {
    return n % 3 == 2 || n % 9 == 4;
  }

  /** The work on one part. One thread owns it. */
  private final class Pass {
    private final int part;
    private final int parts;
    private final OrbitBatch batch;
    private int dealt;

    Pass(int part, int parts, OrbitBatch batch) {
      this.part = part;
      this.parts = parts;
      this.batch = batch;
    }

    /** After so many halvings and odd steps, residue + a * 2^halvings has become x + a * gap. */
    void split(int halvings, int oddSteps, long residue, long x, long gap) {
      if (Height.after(halvings, oddSteps) < 0
          || (halvings == Math.min(depth, DEALING_DEPTH) && dealt++ % parts != part)) {
        return;
      }
      if (halvings == depth) {
        scan(lookAheads[oddSteps - fewestOddSteps], residue, x, gap);
        return;
      }
      // The next bit that makes the value even, and the one that makes it odd.
      long even = x & 1;
      long odd = 1 - even;
      split(halvings + 1, oddSteps, residue + (even << halvings), (x + even * gap) >> 1, gap);
      split(
          halvings + 1,
          oddSteps + 1,
          residue + (odd << halvings),
          (3 * (x + odd * gap) + 1) >> 1,
          3 * gap);
    }

    /** Takes the numbers of the stretch that end in the residue, 64 at a time. */
    private void scan(LookAhead lookAhead, long residue, long x, long gap) {
      long end = ((last - residue) >> depth) + 1;
      // As x is less than gap, all values are below end * gap.
      boolean fits = end <= Long.MAX_VALUE / gap;
      for (long a = ((first - 1 - residue) >> depth) + 1; a < end; a += Long.SIZE) {
        long n = residue + (a << depth);
        long lowBits = x + a * gap;
        long bits = lookAhead.survivors(lowBits) & unreached[(int) (n % 9)];
        if (end - a < Long.SIZE) {
          bits &= (1L << (end - a)) - 1;
        }
        // If they do not fit, the batch starts over from n in two words.
        batch.add(bits, n, fits ? lowBits : Jumps.UNSAFE, fits ? gap : 0);
      }
    }
  }
}
