package spoils.store.log;

import java.io.IOException;
import java.util.List;
import spoils.files.FileFailure;
import spoils.measure.Run;
import spoils.store.manifest.Manifest;

/** The runs of one cell from {@code first} to {@code last}, both included. All count from 0. */
public record RunRange(int cell, int first, int last) {

  public int size() {
    return last - first + 1;
  }

  /** Reads them in order, in one pass over the log. Fails unless all are stored. */
  public List<Run> read(Log log, Manifest manifest) throws IOException {
    if (!log.exists()) {
      throw missing(log, first);
    }
    int firstSlot = manifest.study().slot(cell, first);
    Run[] runs = new Run[size()];
    try (LogReader reader = new LogReader(log, manifest)) {
      Log.Contents contents =
          reader.scan(
              (slot, entry) -> {
                if (slot >= firstSlot && slot - firstSlot < runs.length) {
                  runs[slot - firstSlot] = entry.decode(cell);
                }
              });
      int stored = contents.any().nextClearBit(firstSlot) - firstSlot;
      if (stored < size()) {
        throw missing(log, first + stored);
      }
      return List.of(runs);
    }
  }

  private FileFailure missing(Log log, int run) {
    return new FileFailure(
        "cell %s, run %s is not stored in %s, or is damaged; repeat the run command"
            .formatted(cell + 1, run + 1, log.folder()));
  }
}
