package org.grampa.match;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.function.Supplier;
import org.grampa.engine.Blocks;
import org.grampa.engine.Checkpoints;
import org.grampa.engine.Snapshot;
import org.grampa.graph.Ranges;
import org.grampa.match.model.MatchProblem;
import org.grampa.match.part.PartPlan;
import org.grampa.match.propagate.Beliefs;

/** A {@link PartPass} as a checkpoint. Every block also holds the plan and the lessons. */
final class SavedPass {
  private SavedPass() {}

  /** The pass that a checkpoint holds, or else a new one, which is then saved. */
  static PartPass of(MatchProblem problem, String name, Supplier<PartPass> maker) {
    Checkpoints checkpoints = problem.job().checkpoints();
    Optional<Blocks<Snapshot>> saved = checkpoints.loadBlocks(name);
    try {
      if (saved.isPresent()) {
        return restore(saved.get(), problem.a().ranges());
      }
      PartPass pass = maker.get();
      if (checkpoints.enabled()) {
        checkpoints.saveBlocks(name, store(pass));
      }
      return pass;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Blocks<Snapshot> store(PartPass pass) throws IOException {
    int[] plan = {pass.plan().count(), pass.plan().complete() ? 1 : 0};
    byte[] lessons = new ObjectMapper().writeValueAsBytes(pass.lessons());
    return pass.rows()
        .map(
            (i, own) ->
                Beliefs.store(own.chances())
                    .with("partners", own.partners())
                    .with("plan", plan)
                    .with("lessons", lessons));
  }

  private static PartPass restore(Blocks<Snapshot> saved, Ranges ranges) throws IOException {
    Snapshot shared =
        saved
            .map(
                (i, own) ->
                    new Snapshot()
                        .with("plan", own.get("plan", int[].class))
                        .with("lessons", own.get("lessons", byte[].class)))
            .collect()
            .get(0);
    int[] plan = shared.get("plan", int[].class);
    return new PartPass(
        saved
            .map(
                (i, own) ->
                    new PartPass.Rows(
                        Beliefs.restore(own, ranges.start(i)), own.get("partners", int[].class)))
            .cut(),
        new PartPlan(plan[0], plan[1] == 1),
        new ObjectMapper().readValue(shared.get("lessons", byte[].class), Lessons.class));
  }
}
