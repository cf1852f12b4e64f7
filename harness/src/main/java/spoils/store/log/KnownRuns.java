package spoils.store.log;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import spoils.store.format.NamedCodec;

/** The runs that some logs hold, whatever their study, and how many measures each has. */
final class KnownRuns {
  /** By the key of a cell and then a number of measures: the runs that have so many. */
  private final Map<Long, NavigableMap<Integer, BitSet>> cells = new HashMap<>();

  /** Notes a record, and returns whether its run is new or has more measures than before. */
  boolean add(LogReader.Entry entry) {
    int run = entry.run();
    int measures = NamedCodec.count(entry.named());
    NavigableMap<Integer, BitSet> runs = cells.computeIfAbsent(entry.key(), _ -> new TreeMap<>());
    if (run < 0 || runs.tailMap(measures).values().stream().anyMatch(held -> held.get(run))) {
      return false;
    }
    runs.computeIfAbsent(measures, _ -> new BitSet()).set(run);
    return true;
  }
}
