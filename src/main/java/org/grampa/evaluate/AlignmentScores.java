package org.grampa.evaluate;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import org.grampa.engine.Shared;
import org.grampa.graph.Graph;
import org.grampa.graph.RowBlock;
import org.grampa.graph.pair.Matching;

/**
 * The usual scores of a network alignment: edge correctness, induced conserved structure and the
 * symmetric substructure score, S3. In directed graphs every count is of arcs. A score that is not
 * defined is NaN.
 *
 * @param inducedEdgesB edges of B whose ends both have a partner
 * @param oneToOne whether no two vertices of A share a partner
 */
public record AlignmentScores(
    int unmatchedA,
    int unmatchedB,
    long edgesA,
    long edgesB,
    long commonEdges,
    long inducedEdgesB,
    boolean oneToOne) {

  /** Scores a matching whose common edges have been counted. */
  public static AlignmentScores of(Graph a, Graph b, int[] partners, long commonEdges) {
    BitSet used = new BitSet(b.vertices());
    int matched = 0;
    for (int partner : partners) {
      if (partner != Matching.NONE) {
        used.set(partner);
        matched++;
      }
    }
    int unmatchedB = b.vertices() - used.cardinality();
    return new AlignmentScores(
        a.vertices() - matched,
        unmatchedB,
        a.edges(),
        b.edges(),
        commonEdges,
        unmatchedB == 0 ? b.edges() : edgesAmong(b, used),
        used.cardinality() == matched);
  }

  private static long edgesAmong(Graph graph, BitSet vertices) {
    try (Shared<BitSet> shared = graph.engine().share(vertices)) {
      long sum = 0;
      for (long part : graph.rows().map((i, rows) -> edgesAmong(rows, shared.get())).collect()) {
        sum += part;
      }
      return sum;
    }
  }

  /** Counts an arc at its source, and an undirected edge at its lower end. */
  private static long edgesAmong(RowBlock rows, BitSet vertices) {
    byte[] arcs = rows.arcs();
    long count = 0;
    for (int r = 0; r < rows.rows(); r++) {
      int vertex = rows.firstRow() + r;
      for (int e = rows.offsets()[r]; vertices.get(vertex) && e < rows.offsets()[r + 1]; e++) {
        int neighbour = rows.columns()[e];
        boolean here = arcs == null ? vertex < neighbour : (arcs[e] & RowBlock.OUT) != 0;
        count += here && vertices.get(neighbour) ? 1 : 0;
      }
    }
    return count;
  }

  /** The share of the edges that are common, in the graph that has fewer. */
  public double agreement() {
    return Math.min(1, commonEdges / (double) Math.max(1, Math.min(edgesA, edgesB)));
  }

  public double edgeCorrectness() {
    return commonEdges / (double) edgesA;
  }

  /** Without a one-to-one matching, several common edges can be the same edge of B. */
  public double inducedConservedStructure() {
    return oneToOne ? commonEdges / (double) inducedEdgesB : Double.NaN;
  }

  /** The edges that A or the matched part of B has. */
  public long unitedEdges() {
    return edgesA + inducedEdgesB - commonEdges;
  }

  public double s3() {
    return oneToOne ? commonEdges / (double) unitedEdges() : Double.NaN;
  }

  /** The counts and then the scores that follow from them, as fields of JSON. */
  public Map<String, Number> fields() {
    Map<String, Number> fields = new LinkedHashMap<>();
    fields.put("unmatchedA", unmatchedA);
    fields.put("unmatchedB", unmatchedB);
    fields.put("edgesA", edgesA);
    fields.put("edgesB", edgesB);
    fields.put("commonEdges", commonEdges);
    fields.put("inducedEdgesB", inducedEdgesB);
    fields.put("agreement", agreement());
    fields.put("edgeCorrectness", edgeCorrectness());
    fields.put("inducedConservedStructure", inducedConservedStructure());
    fields.put("s3", s3());
    return fields;
  }
}
