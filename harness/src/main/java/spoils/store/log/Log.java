package spoils.store.log;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import org.agrona.collections.Long2LongHashMap;
import spoils.files.AtomicFile;
import spoils.store.format.CellKeys;
import spoils.store.format.Checksum;
import spoils.store.format.Format3;
import spoils.store.format.LogHeader;
import spoils.store.format.RunCodec;
import spoils.store.manifest.Manifest;
import spoils.study.Study;
import spoils.text.BadInput;

/** The {@code runs.bin} of a folder, which need not exist yet. */
public record Log(Path folder) {
  /**
   * What a scan found.
   *
   * @param any the slots of the study's runs that are there
   * @param complete those of them that have every measure
   */
  public record Contents(BitSet any, BitSet complete, LogFaults faults) {
    public BitSet stored(Completeness needed) {
      return needed == Completeness.ANY ? any : complete;
    }
  }

  /** Writes the files that describe a log. */
  @FunctionalInterface
  public interface Describer {
    void describe() throws IOException;
  }

  /** The size of the largest record of a study. */
  public static int recordBytes(Study study) {
    return Format3.bytes(study);
  }

  public Path file() {
    return folder.resolve("runs.bin");
  }

  public boolean exists() {
    return Files.exists(file());
  }

  /** Its format, or the present one if there is no log yet. */
  public int format() throws IOException {
    if (!exists()) {
      return Manifest.FORMAT;
    }
    try (FileChannel channel = FileChannel.open(file())) {
      return LogHeader.read(file(), channel).map(LogHeader::version).orElse(Manifest.FORMAT);
    }
  }

  /** Checks every record, and finds the runs of {@code wanted}. */
  public Contents scan(Manifest wanted) throws IOException {
    if (!exists()) {
      return new Contents(new BitSet(), new BitSet(), new LogFaults(file()));
    }
    try (LogReader reader = new LogReader(this, wanted)) {
      return reader.scan((_, _) -> {});
    }
  }

  /** The slots of the runs of {@code wanted} that are here, or none if the log cannot be read. */
  public BitSet readable(Manifest wanted, CellKeys keys, Completeness needed) {
    try (LogReader reader = new LogReader(this, wanted, keys)) {
      return reader.scan((_, _) -> {}).stored(needed);
    } catch (IOException | BadInput unreadable) {
      return new BitSet();
    }
  }

  /** Refuses a log that has runs, but none of a cell of {@code wanted}. */
  public void checkNotForeign(Manifest wanted) throws IOException {
    try (LogReader reader = new LogReader(this, wanted)) {
      if (reader.onlyOtherCells()) {
        throw LogReader.foreign(file());
      }
    }
  }

  /**
   * Opens the log for writing, in the present format and without its damaged records.
   *
   * @param describer called after a migration, which may need the old manifest, and before a new
   *     log is created, which must never be without one
   */
  public LogWriter append(Manifest manifest, Contents scanned, Describer describer)
      throws IOException {
    boolean rewrite = scanned.faults.damaged() || format() != Manifest.FORMAT;
    long end = rewrite ? rewrite(manifest) : scanned.faults.intactEnd();
    describer.describe();
    return new LogWriter(file(), manifest, end);
  }

  /**
   * Gives this log's writer every intact run of {@code sources} that is not here yet, or has fewer
   * measures here, also of cells and runs that the study does not ask for now. So nothing is lost
   * with the sources.
   */
  public void copyFrom(List<Log> sources, Manifest manifest, LogWriter writer) throws IOException {
    ByteBuffer batch = ByteBuffer.allocate(2 * Format3.MAX_BYTES);
    CellKeys keys = new CellKeys(manifest);
    KnownRuns held = new KnownRuns();
    forEach(manifest, keys, held::add);
    for (Log source : sources) {
      source.forEach(
          manifest,
          keys,
          entry -> {
            if (held.add(entry)) {
              Format3.convert(entry.firms(), entry.key(), entry.body(), batch);
              if (batch.remaining() < Format3.MAX_BYTES) {
                writer.append(batch.flip());
                batch.clear();
              }
            }
          });
    }
    writer.append(batch.flip());
  }

  /** How many of these runs are stored twice, and went otherwise the second time. */
  public int changedByReplay(Manifest wanted, BitSet slots) throws IOException {
    Long2LongHashMap plays = new Long2LongHashMap(Long.MIN_VALUE);
    BitSet changed = new BitSet();
    try (LogReader reader = new LogReader(this, wanted)) {
      reader.scan(
          (slot, entry) -> {
            if (slots.get(slot)) {
              long play = Checksum.of(RunCodec.play(entry.firms(), entry.body()));
              long earlier = plays.put(slot, play);
              changed.set(slot, earlier != plays.missingValue() && earlier != play);
            }
          });
    }
    return changed.cardinality();
  }

  /**
   * Migrates or repairs the log: copies every intact record into a new one of the present format,
   * which replaces it once it is on the disk. Returns its size.
   */
  private long rewrite(Manifest manifest) throws IOException {
    ByteBuffer record = ByteBuffer.allocate(Format3.MAX_BYTES);
    AtomicFile.writeDurably(
        file(),
        out -> {
          out.write(Format3.header(manifest.study().seed()).bytes().array());
          forEach(
              manifest,
              new CellKeys(manifest),
              entry -> {
                Format3.convert(entry.firms(), entry.key(), entry.body(), record.clear());
                out.write(record.array(), 0, record.position());
              });
        });
    return Files.size(file());
  }

  /** Shows every intact record, whatever its cell and run. */
  private void forEach(Manifest wanted, CellKeys keys, LogReader.EntryVisitor visitor)
      throws IOException {
    if (exists()) {
      try (LogReader reader = new LogReader(this, wanted, keys)) {
        reader.forEach(visitor);
      }
    }
  }
}
