package org.grampa.method;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.grampa.graph.pair.Matching;
import org.grampa.testing.Pair;

class UnassessedTest {

  @Property(seed = "1", tries = 200)
  void pinningSeedsKeepsAMatchingOneToOne(
      @ForAll @IntRange(min = 1, max = 12) int size, @ForAll long seed) {
    Random random = new Random(seed);
    int[] found = Pair.permutation(size, random);
    int[] seeds = Pair.permutation(size, random);
    for (int vertex = 0; vertex < size; vertex++) {
      found[vertex] = random.nextInt(4) == 0 ? Matching.NONE : found[vertex];
      seeds[vertex] = random.nextBoolean() ? Matching.NONE : seeds[vertex];
    }
    int[] pinned = Unassessed.pin(found, seeds, size);
    List<Integer> seeded = Arrays.stream(seeds).filter(b -> b != Matching.NONE).boxed().toList();
    assertThat(Arrays.stream(pinned).filter(b -> b != Matching.NONE)).doesNotHaveDuplicates();
    for (int vertex = 0; vertex < size; vertex++) {
      if (seeds[vertex] != Matching.NONE) {
        assertThat(pinned[vertex]).isEqualTo(seeds[vertex]);
      } else if (!seeded.contains(found[vertex])) {
        assertThat(pinned[vertex]).isEqualTo(found[vertex]);
      }
    }
  }
}
