package spoils.store.log;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.BitSet;
import spoils.files.FileFailure;
import spoils.measure.Run;
import spoils.store.format.CellKeys;
import spoils.store.format.Checksum;
import spoils.store.format.Format3;
import spoils.store.format.LogFormat;
import spoils.store.format.LogHeader;
import spoils.store.format.NamedCodec;
import spoils.store.format.RunCodec;
import spoils.store.manifest.Manifest;
import spoils.study.Study;
import spoils.text.BadInput;

/** Reads a log of any format: a header, then records in the order they finished. */
final class LogReader implements AutoCloseable {
  /** An intact record. One from a scan is valid only until the visitor that is shown it returns. */
  record Entry(LogFormat format, ByteBuffer records, int at, long offset) {
    long key() {
      return format.key(records, at);
    }

    int length() {
      return format.length(records, at);
    }

    int firms() {
      return format.firms(records, at);
    }

    int run() {
      return records.getInt(at + format.runOffset());
    }

    /** The bytes of the run and of its named measures. */
    ByteBuffer body() {
      return from(format.runOffset());
    }

    /** The bytes of the named measures alone. */
    ByteBuffer named() {
      return from(format.runOffset() + RunCodec.bytes(firms()));
    }

    Run decode(int cell) {
      return RunCodec.decode(cell, firms(), body(), NamedCodec.decode(named()));
    }

    private ByteBuffer from(int start) {
      return records.slice(at + start, length() - start - Checksum.BYTES);
    }
  }

  /** Is shown every intact record, whatever its cell and run. */
  @FunctionalInterface
  interface EntryVisitor {
    void visit(Entry entry) throws IOException;
  }

  /**
   * Is shown the intact records of each of the study's runs, up to the first that has every
   * measure. The last one shown counts: a run is stored again only with more measures than before.
   */
  @FunctionalInterface
  interface Visitor {
    void visit(int slot, Entry entry) throws IOException;
  }

  private final Path file;
  private final FileChannel channel;
  private final Study study;
  private final CellKeys keys;
  private final LogFormat format;

  /** Opens a folder's log for the runs of {@code wanted}, and refuses one that cannot serve it. */
  LogReader(Log log, Manifest wanted) throws IOException {
    this(log, wanted, new CellKeys(wanted));
  }

  /** The same with the keys of {@code wanted}, which many readers may share. */
  LogReader(Log log, Manifest wanted, CellKeys keys) throws IOException {
    file = log.file();
    study = wanted.study();
    this.keys = keys;
    channel = FileChannel.open(file);
    try {
      format =
          LogFormat.of(LogHeader.read(file, channel), wanted, keys, log.folder())
              .orElseThrow(() -> foreign(log.file()));
    } catch (IOException | RuntimeException refused) {
      channel.close();
      throw refused;
    }
  }

  static BadInput foreign(Path file) {
    return new BadInput(file + " holds the runs of another study or seed; use another folder");
  }

  /** Whether there are runs, and none of them is of a cell of the study. */
  boolean onlyOtherCells() throws IOException {
    boolean[] own = new boolean[1];
    LogFaults faults = forEach(entry -> own[0] |= keys.cell(entry.key()) != CellKeys.ABSENT);
    return !own[0] && faults.intactEnd() > LogHeader.BYTES;
  }

  Log.Contents scan(Visitor visitor) throws IOException {
    BitSet stored = new BitSet();
    BitSet complete = new BitSet();
    LogFaults faults =
        forEach(
            entry -> {
              int cell = keys.cell(entry.key());
              int run = entry.run();
              if (cell != CellKeys.ABSENT && run >= 0 && run < study.runs()) {
                int slot = study.slot(cell, run);
                if (!complete.get(slot)) {
                  stored.set(slot);
                  boolean averaged = study.cells().get(cell).learning().averageLast() > 0;
                  complete.set(slot, NamedCodec.complete(entry.named(), averaged));
                  visitor.visit(slot, entry);
                }
              }
            });
    return new Log.Contents(stored, complete, faults);
  }

  LogFaults forEach(EntryVisitor visitor) throws IOException {
    long size = channel.size();
    LogFaults faults = new LogFaults(file);
    ByteBuffer records = ByteBuffer.allocate((int) Math.min(size, 2L * Format3.MAX_BYTES)).limit(0);
    long start = LogHeader.BYTES;
    for (long offset = start; offset < size; ) {
      long left = size - offset;
      if (offset + Math.min(left, Format3.MAX_BYTES) > start + records.limit()) {
        start = offset;
        read(records.clear().limit((int) Math.min(left, records.capacity())), start);
      }
      int at = (int) (offset - start);
      int length = left < LogFormat.PREFIX_BYTES ? 0 : format.length(records, at);
      if (length > 0 && length <= left && format.intact(records, at, length)) {
        faults.intact(offset, length);
        visitor.visit(new Entry(format, records, at, offset));
        offset += length;
      } else {
        faults.bad(offset, length, left);
        offset += format.stride();
      }
    }
    return faults;
  }

  /** Shows the records in some bytes that a scan has found intact. Thread-safe. */
  void forEachIn(long offset, int bytes, EntryVisitor visitor) throws IOException {
    ByteBuffer records = ByteBuffer.allocate(bytes);
    read(records, offset);
    for (int at = 0, length; at < bytes; at += length) {
      length = format.length(records, at);
      if (length == 0) {
        throw new FileFailure(file + " was changed while it was being read");
      }
      visitor.visit(new Entry(format, records, at, offset + at));
    }
  }

  /** Fills what remains of {@code into} from the file. Safe from many threads. */
  private void read(ByteBuffer into, long offset) throws IOException {
    for (long at = offset; into.hasRemaining(); ) {
      int bytes = channel.read(into, at);
      if (bytes < 0) {
        throw new FileFailure(file + " was cut short while it was being read");
      }
      at += bytes;
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
