package org.grampa.match.propagate;

import org.grampa.match.model.Score;

/**
 * What a score takes from each column in one round. A slot's three values lie side by side, so that
 * they cost one cache miss.
 */
record ColumnTerms(float[] values) {
  private static final int WIDTH = 3;

  /**
   * Lays the terms out by slot.
   *
   * @param mass BPᵀ1: for each vertex of B, how many of its neighbours are believed taken
   */
  static ColumnTerms of(ColumnIndex index, Score score, float[] mass, float[] prices) {
    int[] vertices = index.vertices();
    float[] values = new float[WIDTH * vertices.length];
    for (int slot = 0; slot < vertices.length; slot++) {
      int column = vertices[slot];
      values[WIDTH * slot] = score.missesOfB(mass[column]);
      values[WIDTH * slot + 1] = prices[column];
      values[WIDTH * slot + 2] = score.rootOfB(column, index.degrees()[slot]);
    }
    return new ColumnTerms(values);
  }

  float costOfMass(int slot) {
    return values[WIDTH * slot];
  }

  float price(int slot) {
    return values[WIDTH * slot + 1];
  }

  float rootOfDegree(int slot) {
    return values[WIDTH * slot + 2];
  }
}
