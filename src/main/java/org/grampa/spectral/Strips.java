package org.grampa.spectral;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.grampa.engine.Message;
import org.grampa.graph.Ranges;

/**
 * One of the two layouts of a dense matrix, and the way to the other. A strip holds {@link #WIDTH}
 * rows, interleaved, so that a sparse matrix multiplies them all at once and in cache. A panel is a
 * run of strips. The other layout holds the transpose in the same way; zeros pad both.
 *
 * @param own the strips of each panel here
 * @param other the strips of each panel of the transpose
 */
record Strips(Ranges own, Ranges other) implements Serializable {
  /** Four of the widest vectors; a strip of 4,000 columns is then one megabyte. */
  static final int WIDTH = 64;

  private static final int TILE = WIDTH * WIDTH;

  /** Entries in a panel: fewer are not worth a task, and more crowd an executor. */
  private static final long SMALLEST_PANEL = 1 << 19;

  private static final long LARGEST_PANEL = 1 << 22;
  private static final long USUAL_PANELS = 8;

  /** The layout by rows. It follows from the size alone, so a checkpoint suits any cluster. */
  static Strips of(int rows, int columns) {
    long entries = (long) rows * columns;
    long usual = Math.max(2, Math.min(USUAL_PANELS, entries / SMALLEST_PANEL));
    int panels = (int) Math.max(usual, entries / LARGEST_PANEL);
    return new Strips(
        Ranges.even((rows + WIDTH - 1) / WIDTH, panels),
        Ranges.even((columns + WIDTH - 1) / WIDTH, panels));
  }

  Strips transposed() {
    return new Strips(other, own);
  }

  float[] newStrip() {
    return new float[other.vertices() * TILE];
  }

  /** Empty buffers from a panel to every panel of the transpose, each for this many matrices. */
  List<Message<float[][]>> outbox(int panel, int matrices) {
    List<Message<float[][]>> outbox = new ArrayList<>();
    for (int target = 0; target < other.count(); target++) {
      outbox.add(
          new Message<>(
              target, new float[matrices][own.length(panel) * other.length(target) * TILE]));
    }
    return outbox;
  }

  /** Puts the panel's s-th strip of a matrix in the buffers, tile by tile and transposed. */
  void send(float[] strip, int panel, int s, int matrix, List<Message<float[][]>> outbox) {
    for (int target = 0; target < other.count(); target++) {
      float[] buffer = outbox.get(target).content()[matrix];
      for (int t = 0; t < other.length(target); t++) {
        transpose(
            strip, (other.start(target) + t) * TILE, buffer, (t * own.length(panel) + s) * TILE);
      }
    }
  }

  private static void transpose(float[] source, int from, float[] target, int to) {
    for (int i = 0; i < WIDTH; i++) {
      for (int j = 0; j < WIDTH; j++) {
        target[to + i * WIDTH + j] = source[from + j * WIDTH + i];
      }
    }
  }

  /** Assembles a panel's s-th strip of a matrix from what the transpose's panels sent. */
  void receive(List<float[][]> inbox, int s, int matrix, float[] strip) {
    for (int sender = 0; sender < other.count(); sender++) {
      int length = other.length(sender) * TILE;
      System.arraycopy(
          inbox.get(sender)[matrix], s * length, strip, other.start(sender) * TILE, length);
    }
  }
}
