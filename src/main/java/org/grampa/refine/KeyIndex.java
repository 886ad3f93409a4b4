package org.grampa.refine;

import org.grampa.graph.Hashing;

/** Numbers distinct keys from 0, in the order in which they first come, without boxing them. */
final class KeyIndex {
  private final long[] keys;

  /** Open addressing, at most half full. A place holds a number plus 1, or 0 when it is free. */
  private final int[] table;

  private int count;

  KeyIndex(int mostKeys) {
    keys = new long[mostKeys];
    table = new int[(int) Math.min(Integer.MAX_VALUE - 8, 2L * mostKeys + 1)];
  }

  /** The key's number, which is the next one if the key is new. */
  int add(long key) {
    int place = place(key);
    if (table[place] == 0) {
      keys[count++] = key;
      table[place] = count;
    }
    return table[place] - 1;
  }

  /** The key's number, or −1. */
  int find(long key) {
    return table[place(key)] - 1;
  }

  int count() {
    return count;
  }

  private int place(long key) {
    int place = (int) (((Hashing.mix(key) >>> 32) * table.length) >>> 32);
    while (table[place] != 0 && keys[table[place] - 1] != key) {
      place = place + 1 == table.length ? 0 : place + 1;
    }
    return place;
  }
}
