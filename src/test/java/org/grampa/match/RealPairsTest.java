package org.grampa.match;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.grampa.testing.Run;
import org.grampa.testing.Scored;
import org.grampa.testing.SharedData;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Floors on the accuracy and calibration of the default method, on public graphs with known
 * answers.
 */
class RealPairsTest {
  @TempDir Path folder;

  /** A low task limit forces the large path. */
  @ParameterizedTest
  @CsvSource({
    "yeast-25, 32m, 0.71",
    "yeast-25, 100k, 0.70",
    "voles-80, 32m, 0.88",
    "voles-80, 24k, 0.88",
    "arenas-80, 32m, 0.91",
    "arenas-80, 48k, 0.91",
    "highschool-80, 32m, 0.99",
    "highschool-80, 48k, 0.99",
    "power-grid-95, 32m, 0.80",
    "oregon-day2, 32m, 0.47",
    "oregon-day2, 64k, 0.46"
  })
  void samplesOfOneParentAreMatchedAndCalibrated(String name, String limit, double floor) {
    Path pair = SharedData.path("pairs/" + name);
    Path out = folder.resolve("out");
    Run.of(Run.match(pair, out), "--task-limit", limit).succeeded();
    Scored scored = Scored.of(pair, out, false);
    assertThat(Run.summary(out).get("verdict").asText()).isEqualTo("match");
    assertThat(scored.accuracy()).isGreaterThan(floor);
    assertThat(scored.precision()).isGreaterThan(0.95);
    assertThat(scored.share()).isGreaterThan(0.5);
    assertThat(scored.calibrationError()).isLessThan(0.1);
  }
}
