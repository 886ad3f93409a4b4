package org.grampa.engine;

import java.util.Optional;

/**
 * Where stages leave their state for a later run of the same job. Saving under a name replaces what
 * it held, whole or not at all. Loading never returns a stale or damaged checkpoint.
 */
public interface Checkpoints {
  /** Stores nothing. */
  Checkpoints NONE = new Checkpoints() {};

  /** Whether saving has any effect, so that a stage can skip preparing its state. */
  default boolean enabled() {
    return false;
  }

  /** Saves state that the driver holds. */
  default void save(String name, Snapshot state) {}

  default Optional<Snapshot> load(String name) {
    return Optional.empty();
  }

  /** This store, under names that start with a prefix. */
  default Checkpoints under(String prefix) {
    Checkpoints store = this;
    return new Checkpoints() {
      @Override
      public boolean enabled() {
        return store.enabled();
      }

      @Override
      public void save(String name, Snapshot state) {
        store.save(prefix + name, state);
      }

      @Override
      public Optional<Snapshot> load(String name) {
        return store.load(prefix + name);
      }

      @Override
      public void saveBlocks(String name, Blocks<Snapshot> state) {
        store.saveBlocks(prefix + name, state);
      }

      @Override
      public Optional<Blocks<Snapshot>> loadBlocks(String name) {
        return store.loadBlocks(prefix + name);
      }
    };
  }

  /** Saves distributed state without bringing it to the driver. */
  default void saveBlocks(String name, Blocks<Snapshot> state) {}

  /** Lazy blocks that read the files: {@link Blocks#cut} them before saving this name again. */
  default Optional<Blocks<Snapshot>> loadBlocks(String name) {
    return Optional.empty();
  }
}
