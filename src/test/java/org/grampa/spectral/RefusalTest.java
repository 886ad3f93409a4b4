package org.grampa.spectral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.grampa.engine.BadInputException;
import org.grampa.engine.Job;
import org.grampa.spectral.SpectralOptions.Scale;
import org.grampa.testing.Pair;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class RefusalTest {
  private static final Pair SMALL = Pair.random(50, 6, 1, 1);

  private static void refused(ThrowingCallable call, String... words) {
    assertThatThrownBy(call).isInstanceOf(BadInputException.class).hasMessageContainingAll(words);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -1, Double.NaN, Double.POSITIVE_INFINITY})
  void numbersOutOfRangeNameTheirFlag(double bad) {
    refused(() -> Runs.raw(SpectralOptions.Solver.KRYLOV, bad), "--eta");
    refused(() -> Runs.descent(null, bad, true), "--gamma");
    refused(() -> Runs.descent(0, null, true), "--iterations");
    refused(
        () ->
            new SpectralOptions(
                SpectralOptions.Solver.GD,
                null,
                Scale.NONE,
                List.of(),
                null,
                null,
                bad,
                true,
                false,
                0),
        "--tolerance");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aGammaThatDivergesIsRefusedWithOneThatWorks(boolean acceleration) {
    String message =
        catchThrowable(() -> Runs.match(Runs.local(), SMALL, Runs.descent(null, 0.5, acceleration)))
            .getMessage();
    assertThat(message).contains("--gamma 0.5", "diverge");
    double advised = Double.parseDouble(message.replaceAll(".*such as (.*)\\.$", "$1"));
    assertThat(Runs.accuracy(Runs.local(), SMALL, Runs.descent(null, advised, acceleration)))
        .isEqualTo(1);
  }

  @Test
  void aDescentThatWouldNeverEndIsRefused() {
    refused(
        () -> Runs.match(Runs.local(), SMALL, Runs.descent(null, 1e-12, false)),
        "steps",
        "--solver krylov");
  }

  @ParameterizedTest
  @EnumSource(names = {"GD", "EIGEN"})
  void aSolverThatCannotFitNamesOneThatCan(SpectralOptions.Solver solver) {
    Pair large = Pair.random(300_000, 0.1, 1, 1);
    refused(
        () -> Runs.match(Runs.local(), large, Runs.raw(solver, 1)),
        "--solver " + solver,
        "memory",
        "300,000",
        "Use --solver krylov");
  }

  @Test
  void anOptionOfAnotherSolverIsAWarning() {
    Job job = Runs.local();
    Runs.match(
        job,
        SMALL,
        new SpectralOptions(
            SpectralOptions.Solver.KRYLOV,
            null,
            Scale.NONE,
            List.of(),
            5,
            null,
            null,
            true,
            false,
            0));
    assertThat(job.progress().warnings())
        .containsExactly("--iterations has no effect on --solver krylov.");
  }
}
