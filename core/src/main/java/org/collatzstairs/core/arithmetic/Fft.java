package org.collatzstairs.core.arithmetic;

import java.util.Arrays;

/**
 * The fast Fourier transform of a complex polynomial modulo x^n - i, in place, for n a power of
 * two. Real and imaginary parts alternate in the array.
 *
 * <p>It splits x^2m - w^2 into x^m - w and x^m + w until the factors are linear. The factors form a
 * binary tree in which node k has the children 2k and 2k + 1, and node 1 is x^n - i. A node's w
 * depends on k alone, so one table serves every size, and no reordering is needed. Going depth
 * first keeps most passes within the cache.
 */
final class Fft {
  /** Up to this many points, a node is done level by level. */
  private static final int BLOCK_POINTS = 1024;

  private static final double COS_45 = Math.sqrt(0.5);

  private static Fft largest = new Fft(new double[] {COS_45, -COS_45});

  /** Entry k is the w of node 2k. That of node 2k + 1 is i times as much. */
  private final double[] roots;

  private Fft(double[] roots) {
    this.roots = roots;
  }

  /** A transform for any size up to this one. */
  static synchronized Fft upTo(int points) {
    int known = largest.roots.length / 2;
    if (2 * known < points) {
      double[] roots = Arrays.copyOf(largest.roots, points);
      for (int k = known; k < points / 2; k++) {
        setRoot(roots, k);
      }
      largest = new Fft(roots);
    }
    return largest;
  }

  private static void setRoot(double[] roots, int k) {
    int first = Integer.highestOneBit(k);
    double halfTurns = Integer.toUnsignedLong(Integer.reverse(k - first)) * 0x1p-33 + 0.125 / first;
    roots[2 * k] = Math.cos(Math.PI * halfTurns);
    roots[2 * k + 1] = Math.sin(Math.PI * halfTurns);
  }

  /** How many parts {@link #split} makes of so many points: each is then a power of four. */
  static int parts(int points) {
    return Integer.numberOfTrailingZeros(points) % 2 == 1 ? 2 : 4;
  }

  /** Multiplies the values in one node of a by those of b, and turns them into coefficients. */
  void multiplyAndInvert(double[] a, double[] b, int from, int points, int node) {
    if (points <= BLOCK_POINTS) {
      multiplyPointwise(a, b, from, points);
      for (int size = 4; size <= points; size *= 4) {
        joinFours(a, from, points, size, node * (points / size));
      }
      return;
    }
    for (int part = 0; part < 4; part++) {
      multiplyAndInvert(a, b, from + part * (points / 4), points / 4, 4 * node + part);
    }
    joinFours(a, from, points, points, node);
  }

  /** Undoes {@link #split}, which leaves the coefficients {@code points} times too large. */
  void join(double[] a, int points) {
    if (parts(points) == 4) {
      joinFours(a, 0, points, points, 1);
      return;
    }
    for (int i = 0; i < points; i += 2) {
      double re = a[i] - a[i + points];
      double im = a[i + 1] - a[i + points + 1];
      a[i] += a[i + points];
      a[i + 1] += a[i + points + 1];
      a[i + points] = (re + im) * COS_45;
      a[i + points + 1] = (im - re) * COS_45;
    }
  }

  /** Takes the coefficients down to their {@link #parts}. */
  void split(double[] a, int points) {
    if (parts(points) == 4) {
      splitInFours(a, 0, points, points, 1);
      return;
    }
    for (int i = 0; i < points; i += 2) {
      double re = (a[i + points] - a[i + points + 1]) * COS_45;
      double im = (a[i + points] + a[i + points + 1]) * COS_45;
      a[i + points] = a[i] - re;
      a[i + points + 1] = a[i + 1] - im;
      a[i] += re;
      a[i + 1] += im;
    }
  }

  /** Turns the coefficients in one node into values. */
  void forward(double[] a, int from, int points, int node) {
    if (points <= BLOCK_POINTS) {
      for (int size = points; size >= 4; size /= 4) {
        splitInFours(a, from, points, size, node * (points / size));
      }
      return;
    }
    splitInFours(a, from, points, points, node);
    for (int part = 0; part < 4; part++) {
      forward(a, from + part * (points / 4), points / 4, 4 * node + part);
    }
  }

  private static void multiplyPointwise(double[] a, double[] b, int from, int points) {
    for (int i = 2 * from; i < 2 * (from + points); i += 2) {
      double re = a[i] * b[i] - a[i + 1] * b[i + 1];
      a[i + 1] = a[i] * b[i + 1] + a[i + 1] * b[i];
      a[i] = re;
    }
  }

  /**
   * Takes neighbouring nodes of {@code size} points two levels down. It is one flat loop, because
   * the JIT compiler's set-up for an inner loop costs more than the shortest ones do.
   */
  private void splitInFours(double[] a, int from, int points, int size, int firstNode) {
    double[] w = roots;
    int quarter = size / 2;
    int node = firstNode;
    int i = 0;
    double re1 = 0;
    double im1 = 0;
    double re2 = 0;
    double im2 = 0;
    double re3 = 0;
    double im3 = 0;
    for (int done = 0; done != points; done += 4, i += 2) {
      if ((done & (size - 1)) == 0) {
        i = 2 * (from + done);
        re1 = w[2 * node];
        im1 = w[2 * node + 1];
        re2 = w[node] * (1 - 2 * (node & 1));
        im2 = w[node ^ 1];
        re3 = re1 * re2 - im1 * im2;
        im3 = re1 * im2 + im1 * re2;
        node++;
      }
      int j = i + quarter;
      int k = j + quarter;
      int l = k + quarter;
      double bRe = a[j] * re1 - a[j + 1] * im1;
      double bIm = a[j] * im1 + a[j + 1] * re1;
      double cRe = a[k] * re2 - a[k + 1] * im2;
      double cIm = a[k] * im2 + a[k + 1] * re2;
      double dRe = a[l] * re3 - a[l + 1] * im3;
      double dIm = a[l] * im3 + a[l + 1] * re3;
      double sumRe = a[i] + cRe;
      double sumIm = a[i + 1] + cIm;
      double differenceRe = a[i] - cRe;
      double differenceIm = a[i + 1] - cIm;
      a[i] = sumRe + (bRe + dRe);
      a[i + 1] = sumIm + (bIm + dIm);
      a[j] = sumRe - (bRe + dRe);
      a[j + 1] = sumIm - (bIm + dIm);
      a[k] = differenceRe - (bIm - dIm);
      a[k + 1] = differenceIm + (bRe - dRe);
      a[l] = differenceRe + (bIm - dIm);
      a[l + 1] = differenceIm - (bRe - dRe);
    }
  }

  /** Undoes {@link #splitInFours}, but for a factor of four. */
  private void joinFours(double[] a, int from, int points, int size, int firstNode) {
    double[] w = roots;
    int quarter = size / 2;
    int node = firstNode;
    int i = 0;
    double re1 = 0;
    double im1 = 0;
    double re2 = 0;
    double im2 = 0;
    double re3 = 0;
    double im3 = 0;
    for (int done = 0; done != points; done += 4, i += 2) {
      if ((done & (size - 1)) == 0) {
        i = 2 * (from + done);
        re1 = w[2 * node];
        im1 = w[2 * node + 1];
        re2 = w[node] * (1 - 2 * (node & 1));
        im2 = w[node ^ 1];
        re3 = re1 * re2 - im1 * im2;
        im3 = re1 * im2 + im1 * re2;
        node++;
      }
      int j = i + quarter;
      int k = j + quarter;
      int l = k + quarter;
      double sumRe = a[i] + a[j];
      double sumIm = a[i + 1] + a[j + 1];
      double uRe = a[i] - a[j];
      double uIm = a[i + 1] - a[j + 1];
      double differenceRe = a[k] + a[l];
      double differenceIm = a[k + 1] + a[l + 1];
      double vRe = a[k + 1] - a[l + 1];
      double vIm = a[l] - a[k];
      a[i] = sumRe + differenceRe;
      a[i + 1] = sumIm + differenceIm;
      a[j] = (uRe + vRe) * re1 + (uIm + vIm) * im1;
      a[j + 1] = (uIm + vIm) * re1 - (uRe + vRe) * im1;
      a[k] = (sumRe - differenceRe) * re2 + (sumIm - differenceIm) * im2;
      a[k + 1] = (sumIm - differenceIm) * re2 - (sumRe - differenceRe) * im2;
      a[l] = (uRe - vRe) * re3 + (uIm - vIm) * im3;
      a[l + 1] = (uIm - vIm) * re3 - (uRe - vRe) * im3;
    }
  }
}
