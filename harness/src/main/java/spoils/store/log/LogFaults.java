package spoils.store.log;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import spoils.store.format.Format3;
import spoils.store.format.LogHeader;
import spoils.text.Numbers;

/** What is wrong with a log, gathered as its records are read in order. */
public final class LogFaults {
  private static final long NONE = -1;
  private static final int SMALLEST_RECORD = Format3.LEAST_BYTES;

  private final Path file;
  private int damaged;
  private long firstDamaged = NONE;
  private long torn = NONE;
  private long intactEnd = LogHeader.BYTES;

  /** Where the next record should start. The bytes before it belong to one already counted. */
  private long boundary = LogHeader.BYTES;

  LogFaults(Path file) {
    this.file = file;
  }

  void intact(long offset, int length) {
    if (torn != NONE) {
      // It was not the last record after all: damage made it claim more bytes than are left.
      damage(torn);
      torn = NONE;
    }
    intactEnd = offset + length;
    boundary = intactEnd;
  }

  /** Notes a place where no intact record starts, with the size it claims and the bytes left. */
  void bad(long offset, int length, long left) {
    if (offset == boundary) {
      if (left < Math.max(length, SMALLEST_RECORD)) {
        torn = offset;
      } else {
        damage(offset);
        boundary += length;
      }
    }
  }

  /** Whether there is more to repair than a torn end. */
  boolean damaged() {
    return damaged > 0;
  }

  /** Where the last intact record ends. */
  long intactEnd() {
    return intactEnd;
  }

  /** One for each kind of damage. */
  public List<String> messages() {
    List<String> messages = new ArrayList<>();
    if (damaged()) {
      messages.add(
          "%s: %s failed the checksum, the first at byte %s; such runs are not used"
              .formatted(file, Numbers.count(damaged, "damaged record"), firstDamaged));
    }
    if (torn != NONE) {
      messages.add(file + ": the last record is torn and is not used");
    }
    return messages;
  }

  private void damage(long offset) {
    if (damaged++ == 0) {
      firstDamaged = offset;
    }
  }
}
