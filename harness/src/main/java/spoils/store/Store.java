package spoils.store;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import spoils.study.Study;
import spoils.summary.Percentiles;
import spoils.sweep.Shard;
import spoils.text.Numbers;

/** A results folder, held for writing by this process alone. */
public final class Store implements AutoCloseable {
  private final Folder folder;
  private final FolderLock lock;
  private final Consumer<String> warnings;
  private Manifest manifest;
  private int revision;
  private @Nullable LogFaults faults;

  private Store(Folder folder, Manifest manifest, Consumer<String> warnings) throws IOException {
    this.folder = folder;
    this.manifest = manifest;
    this.warnings = warnings;
    lock = new FolderLock(folder.path(), warnings);
    revision = Revision.numberOf(folder);
  }

  /** Takes a folder that is new, or holds runs that fit {@code wanted}. */
  public static Store open(Folder folder, Manifest wanted, Consumer<String> warnings)
      throws IOException {
    folder.checkFits(wanted);
    Store store = new Store(folder, wanted, warnings);
    try {
      // Another writer may have come and gone between the first check and the lock.
      folder.checkFits(wanted);
      return store;
    } catch (IOException | RuntimeException refused) {
      store.close();
      throw refused;
    }
  }

  /** About how much a finished folder holds, without its report. */
  public static long diskBytes(Study study, int runs) {
    // Summaries and the rows of runs.csv grow with the firms, about as the records do.
    long record = Format2.bytes(study);
    return 50 * record * study.cells().size() + record * 3 / 2 * runs;
  }

  public Path path() {
    return folder.path();
  }

  public StoredRuns runs(int threads) {
    return new StoredRuns(folder, manifest, threads);
  }

  public Manifest manifest() {
    return manifest;
  }

  /** Checks every record, warns of damage, and returns the slots of the runs that are here. */
  public BitSet verify() throws IOException {
    LogReader.Contents contents = folder.scan(manifest, (_, _) -> {});
    faults = contents.faults();
    faults.messages().forEach(warnings);
    if (folder.hasManifest()) {
      Manifest before = folder.manifest();
      int removed = before.cellsNotIn(manifest).size();
      if (removed > 0) {
        warnings.accept(hiddenCells(path(), removed));
      }
      if (before.study().runs() > manifest.study().runs()) {
        warnings.accept(
            "%s was last run with %s runs a cell; those stay stored, but its files will now show the first %s"
                .formatted(path(), before.study().runs(), manifest.study().runs()));
      }
    }
    return contents.stored();
  }

  /** The warning that a folder stores cells which its files do not show. */
  static String hiddenCells(Path folder, int cells) {
    return "%s has %s that the study no longer has; those runs stay stored, but its files will not show them"
        .formatted(folder, Numbers.count(cells, "cell"));
  }

  /**
   * Opens the log for writing, in the present format and without its damaged records, and records
   * the manifest. The log is migrated first, since a log of format 1 may need the old manifest.
   */
  public LogWriter append() throws IOException {
    LogFaults found = faults != null ? faults : folder.scan(manifest, (_, _) -> {}).faults();
    faults = null;
    boolean rewrite = found.damaged() || folder.format() != Manifest.FORMAT;
    long end = rewrite ? LogRewrite.rewrite(folder, manifest) : found.intactEnd();
    Inspections.removeStale(folder, manifest, warnings);
    Folder whole = folder.whole();
    Revision next = Revision.next(whole.revisions(manifest), manifest);
    revision = next.number();
    if (!whole.equals(folder)) {
      new ShardIndex(whole).add(manifest, next);
    }
    saveManifest();
    KernelMark.write(path(), manifest.provenance());
    return new LogWriter(folder.log(), manifest, end);
  }

  /**
   * Copies in the runs that this folder's shards hold and {@code have} lacks, and adds them to it.
   */
  public void adoptShards(BitSet have) throws IOException {
    List<Folder> shards = folder.shards();
    if (shards.isEmpty()) {
      return;
    }
    CellKeys keys = new CellKeys(manifest);
    BitSet lacking = Shard.WHOLE.slots(manifest.study());
    lacking.andNot(have);
    List<Folder> sources = new ArrayList<>();
    for (Folder shard : shards) {
      BitSet stored = shard.readable(manifest, keys);
      if (stored.intersects(lacking) && manifest.conflictWith(shard.manifest()).isEmpty()) {
        sources.add(shard);
        lacking.andNot(stored);
        have.or(stored);
      }
    }
    if (!sources.isEmpty()) {
      if (lacking.isEmpty()) {
        setProvenance(sources.getLast().manifest().provenance());
      }
      copy(sources);
    }
  }

  /**
   * Appends every intact run of {@code sources} that is not here yet, also of cells and runs that
   * the study does not ask for now. So nothing is lost with the sources.
   */
  void copy(List<Folder> sources) throws IOException {
    ByteBuffer batch = ByteBuffer.allocate(2 * Format2.MAX_BYTES);
    CellKeys keys = new CellKeys(manifest);
    Map<Long, BitSet> runsOfCell = new HashMap<>();
    try (LogWriter log = append()) {
      folder.forEach(manifest, keys, entry -> note(entry, runsOfCell));
      for (Folder source : sources) {
        source.forEach(
            manifest,
            keys,
            entry -> {
              if (note(entry, runsOfCell)) {
                entry.copyTo(batch);
                if (batch.remaining() < Format2.MAX_BYTES) {
                  log.append(batch.flip());
                  batch.clear();
                }
              }
            });
      }
      log.append(batch.flip());
    }
  }

  /** Notes a record's run, and returns whether it is new. */
  private static boolean note(LogReader.Entry entry, Map<Long, BitSet> runsOfCell) {
    BitSet runs = runsOfCell.computeIfAbsent(entry.key(), _ -> new BitSet());
    boolean isNew = entry.run() >= 0 && !runs.get(entry.run());
    if (isNew) {
      runs.set(entry.run());
    }
    return isNew;
  }

  /** Changes what the manifest will say computed the runs. */
  public void setProvenance(Provenance provenance) {
    manifest = manifest.with(manifest.shard(), provenance);
  }

  /** Leaves the provenance of whatever computed the runs before, as this command computed none. */
  public void keepProvenance() throws IOException {
    if (folder.hasManifest()) {
      setProvenance(folder.manifest().provenance());
    }
  }

  public void saveManifest() throws IOException {
    saveManifest(Optional.empty());
  }

  /** Writes the manifest, with the percentiles of the time of a run. */
  public void saveManifest(Percentiles nanos) throws IOException {
    saveManifest(Optional.of(nanos));
  }

  private void saveManifest(Optional<Percentiles> nanos) throws IOException {
    copyTables();
    manifest.write(path(), folder.format(), revision, nanos);
  }

  /** Writes any copy of a payoff table that the folder lacks. */
  public void copyTables() throws IOException {
    TableCopies.write(manifest.study(), folder);
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
