package org.grampa.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.grampa.graph.GraphBuilder;
import org.grampa.graph.RowBlock;

class KernelsTest {
  private static final List<Kernels> BOTH = List.of(Kernels.PLAIN, Kernels.BEST);

  private static float[] gaussian(int size, Random random) {
    float[] values = new float[size];
    for (int i = 0; i < size; i++) {
      values[i] = (float) random.nextGaussian();
    }
    return values;
  }

  @Property(seed = "1", tries = 60)
  void theSparseProductIsTheSumOverNeighbours(
      @ForAll @IntRange(min = 1, max = 150) int width,
      @ForAll boolean weighted,
      @ForAll long seed) {
    Random random = new Random(seed);
    GraphBuilder builder = new GraphBuilder(20, false, weighted);
    for (int e = 0; e < 30; e++) {
      builder.add(random.nextInt(20), random.nextInt(20), (float) random.nextGaussian());
    }
    RowBlock rows = builder.build().rows().slice(3, 20);
    float[] dense = gaussian(20 * width, random);
    float[] expected = new float[rows.rows() * width];
    for (int at = 0; at < expected.length; at++) {
      for (int e = rows.offsets()[at / width]; e < rows.offsets()[at / width + 1]; e++) {
        expected[at] += rows.value(e) * dense[rows.columns()[e] * width + at % width];
      }
    }
    for (Kernels kernels : BOTH) {
      float[] out = gaussian(expected.length, random);
      kernels.multiply(rows, dense, width, out);
      assertThat(out).containsExactly(expected, within(1e-4f));
    }
  }

  @Property(seed = "2", tries = 60)
  void theDenseProductIsAllDotProducts(
      @ForAll @IntRange(min = 1, max = 110) int rows,
      @ForAll @IntRange(min = 1, max = 600) int columns,
      @ForAll @IntRange(max = 20) int width) {
    Random random = new Random(rows);
    float[] left = gaussian(rows * width, random);
    float[] right = gaussian(columns * width, random);
    float[] expected = new float[rows * columns];
    for (int at = 0; at < expected.length; at++) {
      for (int k = 0; k < width; k++) {
        expected[at] += left[at / columns * width + k] * right[at % columns * width + k];
      }
    }
    for (Kernels kernels : BOTH) {
      float[] out = gaussian(expected.length, random);
      kernels.multiplyTransposed(left, rows, right, columns, width, out);
      assertThat(out).containsExactly(expected, within(1e-4f));
    }
  }
}
