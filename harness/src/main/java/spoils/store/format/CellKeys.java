package spoils.store.format;

import java.util.List;
import org.agrona.collections.Long2LongHashMap;
import spoils.files.Digest;
import spoils.store.manifest.Manifest;
import spoils.study.Cell;

/**
 * The keys under which a study's cells are stored. A key is 64 bits of the SHA-256 of a cell's
 * digest and stream version, so it does not depend on the cell's place or on the other cells.
 */
public final class CellKeys {
  public static final int ABSENT = -1;

  private final long[] keys;
  private final Long2LongHashMap places = new Long2LongHashMap(ABSENT);

  public CellKeys(Manifest manifest) {
    List<Cell> cells = manifest.study().cells();
    keys = new long[cells.size()];
    for (int cell = 0; cell < keys.length; cell++) {
      keys[cell] =
          Digest.asLong(cells.get(cell).digest() + " " + manifest.streamVersions().get(cell));
      if (places.put(keys[cell], cell) != ABSENT) {
        throw new IllegalStateException("cell " + (cell + 1) + " has the key of an earlier cell");
      }
    }
  }

  public int size() {
    return keys.length;
  }

  public long key(int cell) {
    return keys[cell];
  }

  /** The place in the study of the cell with this key, or {@link #ABSENT}. */
  public int cell(long key) {
    return (int) places.get(key);
  }
}
