package spoils.store.log;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.Stream;
import org.agrona.collections.LongArrayList;
import spoils.measure.Run;
import spoils.store.format.CellKeys;
import spoils.study.Study;

/**
 * Where in a log each block's runs lie, from one pass over it. A log has its runs nearly in order,
 * so a block is a few <em>extents</em> of adjacent records, and the index is far smaller than one
 * of every run.
 */
final class LogIndex {
  /** An extent is one number: its offset, above so many bits for its length. */
  private static final int LENGTH_BITS = 21;

  private static final long LONGEST = (1 << LENGTH_BITS) - 1;

  private final Study study;
  private final CellKeys keys;
  private final Blocks blocks;
  private final LongArrayList[] extents;

  LogIndex(Study study, CellKeys keys, Blocks blocks) {
    this.study = study;
    this.keys = keys;
    this.blocks = blocks;
    extents = new LongArrayList[blocks.count()];
    Arrays.setAll(extents, _ -> new LongArrayList());
  }

  /** Takes the records in the order of the log. */
  void add(int slot, LogReader.Entry entry) {
    LongArrayList own = extents[blocks.of(slot)];
    long last = own.isEmpty() ? 0 : own.getLong(own.size() - 1);
    if (offset(last) + length(last) == entry.offset() && length(last) + entry.length() <= LONGEST) {
      own.setLong(own.size() - 1, last + entry.length());
    } else {
      own.addLong((entry.offset() << LENGTH_BITS) + entry.length());
    }
  }

  /**
   * A block's runs in order, each from its last record. They are decoded only as they are used, so
   * that they die young. Thread-safe.
   */
  Stream<Run> read(int block, LogReader reader) throws IOException {
    LogReader.Entry[] entries = new LogReader.Entry[blocks.size(block)];
    int first = blocks.firstSlot(block);
    for (long extent : extents[block].toLongArray()) {
      reader.forEachIn(
          offset(extent),
          length(extent),
          entry -> entries[study.slot(keys.cell(entry.key()), entry.run()) - first] = entry);
    }
    return Arrays.stream(entries).map(entry -> entry.decode(keys.cell(entry.key())));
  }

  private static long offset(long extent) {
    return extent >>> LENGTH_BITS;
  }

  private static int length(long extent) {
    return (int) (extent & LONGEST);
  }
}
