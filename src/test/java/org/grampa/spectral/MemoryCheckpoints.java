package org.grampa.spectral;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.grampa.engine.Blocks;
import org.grampa.engine.Checkpoints;
import org.grampa.engine.Engine;
import org.grampa.engine.Snapshot;

/** Checkpoints in a map, which can end a run just before one of its saves. */
final class MemoryCheckpoints implements Checkpoints {
  static final String KILLED = "killed";

  private final Engine engine;
  private final Map<String, List<Snapshot>> saved = new HashMap<>();
  private int savesLeft = -1;
  private int loads;
  private int saves;

  MemoryCheckpoints(Engine engine) {
    this.engine = engine;
  }

  void killAtSave(int number) {
    savesLeft = number;
  }

  int loads() {
    return loads;
  }

  int saves() {
    return saves;
  }

  @Override
  public boolean enabled() {
    return true;
  }

  @Override
  public void save(String name, Snapshot state) {
    saveBlocks(name, engine.distribute(List.of(state)));
  }

  @Override
  public Optional<Snapshot> load(String name) {
    return loadBlocks(name).map(blocks -> blocks.collect().get(0));
  }

  @Override
  public void saveBlocks(String name, Blocks<Snapshot> state) {
    if (--savesLeft == 0) {
      throw new IllegalStateException(KILLED);
    }
    saved.put(name, state.collect());
    saves++;
  }

  @Override
  public Optional<Blocks<Snapshot>> loadBlocks(String name) {
    loads += saved.containsKey(name) ? 1 : 0;
    return Optional.ofNullable(saved.get(name)).map(engine::distribute);
  }
}
