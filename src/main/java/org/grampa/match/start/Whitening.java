package org.grampa.match.start;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.grampa.engine.Engine;
import org.grampa.graph.Slices;
import org.grampa.linalg.Kernels;
import org.grampa.linalg.PackedRows;

/**
 * Cholesky whitening (Kessy, Lewin and Strimmer, "Optimal whitening and decorrelation", 2018), at
 * width² a point: makes features uncorrelated, each with those before it. Later features are
 * noisier, so this order keeps their noise out of the earlier ones.
 */
final class Whitening {
  /** Keeps a feature that is nearly a sum of earlier ones from having its noise amplified. */
  private static final double RIDGE = 0.05;

  /** Samples are transposed and multiplied this many at a time. */
  private static final int BAND = 1024;

  private Whitening() {}

  /** Centres and scales both graphs' features, and multiplies them by one matrix, in place. */
  static void apply(Engine threads, Embedding a, Embedding b) {
    int width = a.width();
    standardise(a);
    standardise(b);
    double[][] covariance = new double[width][width];
    threads
        .generate(2, graph -> gram(graph == 0 ? a : b))
        .forEach(
            gram -> {
              for (int cell = 0; cell < gram.length; cell++) {
                covariance[cell / width][cell % width] +=
                    gram[cell] / (double) (a.count() + b.count());
              }
            });
    PackedRows inverse = PackedRows.of(inverseFactor(covariance), width, width);
    transform(threads, a, inverse);
    transform(threads, b, inverse);
  }

  private static void standardise(Embedding features) {
    int width = features.width();
    float[] values = features.values();
    double[] means = new double[width];
    double[] scales = new double[width];
    for (int at = 0; at < values.length; at += width) {
      for (int t = 0; t < width; t++) {
        means[t] += values[at + t];
        scales[t] += (double) values[at + t] * values[at + t];
      }
    }
    for (int t = 0; t < width; t++) {
      means[t] /= features.count();
      double variance = scales[t] / features.count() - means[t] * means[t];
      scales[t] = variance > 1e-8 ? 1 / Math.sqrt(variance) : 0;
    }
    for (int at = 0; at < values.length; at += width) {
      for (int t = 0; t < width; t++) {
        values[at + t] = (float) ((values[at + t] - means[t]) * scales[t]);
      }
    }
  }

  private static float[] gram(Embedding features) {
    int width = features.width();
    float[] sum = new float[width * width];
    float[] part = new float[width * width];
    for (int from = 0; from < features.count(); from += BAND) {
      int count = Math.min(BAND, features.count() - from);
      float[] band = new float[width * count];
      for (int v = 0; v < count; v++) {
        for (int t = 0; t < width; t++) {
          band[t * count + v] = features.values()[(from + v) * width + t];
        }
      }
      Kernels.BEST.multiplyTransposed(band, width, band, width, count, part);
      for (int cell = 0; cell < sum.length; cell++) {
        sum[cell] += part[cell];
      }
    }
    return sum;
  }

  /** L⁻¹, row-major, where LLᵀ is the covariance plus the ridge. */
  private static float[] inverseFactor(double[][] covariance) {
    int width = covariance.length;
    for (int t = 0; t < width; t++) {
      covariance[t][t] += RIDGE;
    }
    double[][] factor =
        new CholeskyDecomposition(new Array2DRowRealMatrix(covariance, false), 1e-3, 0)
            .getL()
            .getData();
    float[][] rows = new float[width][width];
    for (int t = 0; t < width; t++) {
      float[] row = rows[t];
      row[t] = (float) (1 / factor[t][t]);
      for (int k = 0; k < t; k++) {
        float weight = (float) (factor[t][k] / factor[t][t]);
        float[] earlier = rows[k];
        for (int c = 0; c <= k; c++) {
          row[c] -= weight * earlier[c];
        }
      }
    }
    return Slices.join(Arrays.asList(rows));
  }

  private static void transform(Engine threads, Embedding features, PackedRows matrix) {
    int width = features.width();
    threads
        .generate(
            (features.count() + BAND - 1) / BAND,
            band -> {
              int from = band * BAND;
              int to = Math.min(features.count(), from + BAND);
              float[] out = new float[(to - from) * width];
              Kernels.BEST.multiplyTransposed(features.values(), from, to, matrix, out);
              System.arraycopy(out, 0, features.values(), from * width, out.length);
              return band;
            })
        .force();
  }
}
