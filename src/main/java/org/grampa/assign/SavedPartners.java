package org.grampa.assign;

import java.util.Optional;
import org.grampa.engine.Checkpoints;
import org.grampa.engine.Snapshot;

/** The checkpoint that holds each row's column, for a rounding that is under way or finished. */
public record SavedPartners(Checkpoints checkpoints, String name) {
  private static final String PARTNERS = "partners";

  public void save(int[] partners) {
    if (checkpoints.enabled()) {
      checkpoints.save(name, new Snapshot().with(PARTNERS, partners.clone()));
    }
  }

  public Optional<int[]> load() {
    return checkpoints.load(name).map(saved -> saved.get(PARTNERS, int[].class));
  }
}
