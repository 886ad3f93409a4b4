package org.grampa.match.spread;

import org.grampa.match.propagate.MatchingBp;

/** The ints in which a round's numbers travel. */
final class Packed {
  private static final int ONE = Float.floatToRawIntBits(1);
  private static final int BYTE = 0xff;
  private static final int TWELVE_BITS = 0xfff;

  /** By the eight bits of a column's beliefs: what that much demand takes from a score. */
  private static final float[] PRICES = prices();

  private Packed() {}

  /** A belief, with the kind of the edge that it came along in its last bits. */
  static int witness(float belief, int kind) {
    return (Float.floatToRawIntBits(belief) & ~BYTE) | kind;
  }

  static float belief(int witness) {
    return Float.intBitsToFloat(witness & ~BYTE);
  }

  static int kind(int witness) {
    return witness & BYTE;
  }

  /**
   * What a score takes from a column, each to within 0.4%. The ints sort as the roots do.
   *
   * @param mass how many of its neighbours are believed taken
   * @param believed how strongly it is believed taken itself
   */
  static int terms(float rootOfDegree, float mass, float believed) {
    return narrow(rootOfDegree) << 20 | narrow(mass) << 8 | level(believed);
  }

  static float rootOfDegree(int terms) {
    return widen(terms >>> 20);
  }

  static float mass(int terms) {
    return widen(terms >>> 8 & TWELVE_BITS);
  }

  /** The score that the demand of the other rows takes away, for a row with this belief. */
  static float price(int terms, float own) {
    return PRICES[Math.max(0, (terms & BYTE) - level(own))];
  }

  private static int level(float belief) {
    return Math.min(BYTE, (int) (belief * BYTE + 0.5f));
  }

  /** Five bits of the exponent of x + 1, and seven of its fraction. */
  private static int narrow(float x) {
    return (Float.floatToRawIntBits(x + 1) - ONE + (1 << 15)) >>> 16;
  }

  private static float widen(int bits) {
    return Float.intBitsToFloat((bits << 16) + ONE) - 1;
  }

  /** A column with demand d is taken with probability d / (1 + d), and costs log(1 + d) / θ. */
  private static float[] prices() {
    float[] prices = new float[BYTE + 1];
    for (int level = 0; level <= BYTE; level++) {
      prices[level] = (float) -Math.log(1 - level / (BYTE + 1.0)) / MatchingBp.INVERSE_TEMPERATURE;
    }
    return prices;
  }
}
