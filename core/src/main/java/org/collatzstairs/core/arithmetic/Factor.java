package org.collatzstairs.core.arithmetic;

/**
 * A number that is multiplied by many others. It keeps its transform, which spares each product a
 * third of its work, and takes up to 20 times the number's memory. One thread owns it.
 */
public final class Factor {
  final long[] limbs;
  final long residue;

  /** Its values in the last transform that needed them. */
  double[] values = {};

  /** The caller must not change the limbs afterwards. */
  public Factor(long[] limbs) {
    this.limbs = limbs;
    this.residue = Multiplier.residue(limbs);
  }
}
