package spoils.store.folder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import spoils.files.Digest;
import spoils.files.Ledger;
import spoils.files.Outputs;
import spoils.market.table.PayoffCsv;
import spoils.run.RunSink;
import spoils.settings.Value;
import spoils.stats.Detail;
import spoils.stats.Percentiles;
import spoils.stats.Summary;
import spoils.store.format.CellKeys;
import spoils.store.log.Completeness;
import spoils.store.log.Log;
import spoils.store.log.LogWriter;
import spoils.store.log.StoredRuns;
import spoils.store.manifest.Manifest;
import spoils.store.manifest.Revision;
import spoils.store.manifest.Shard;
import spoils.study.Study;
import spoils.study.toml.TableLocator;
import spoils.text.Numbers;

/**
 * A results folder, held for writing by this process alone. Each method is a whole step: it may be
 * called at any time, and leaves a folder that every command can read.
 */
public final class Store implements AutoCloseable {
  /** Plays the runs that a store lacks. */
  @FunctionalInterface
  public interface Runner {
    /** Hands the runs of these slots to {@code log}, and returns the seconds that they took. */
    double play(BitSet slots, RunSink log) throws IOException;
  }

  // The groups of the folder's ledger.
  static final String STORED_FILES = "store";
  static final String CSV_FILES = "csv";
  static final String REPORT_FILES = "report";

  private final Folder folder;
  private final FolderLock lock;
  private final Ledger ledger;
  private final Consumer<String> warnings;

  /** The slots that this folder is to hold. */
  private final BitSet share;

  private Manifest manifest;
  private int revision;

  private Store(Folder folder, Manifest manifest, BitSet share, Consumer<String> warnings)
      throws IOException {
    this.folder = folder;
    this.manifest = manifest;
    this.share = share;
    this.warnings = warnings;
    folder.checkFits(manifest);
    lock = new FolderLock(folder.path(), warnings);
    try {
      // Another writer may have come and gone between the first check and the lock.
      folder.checkFits(manifest);
      ledger = new Ledger(folder.path(), warnings);
      EarlierOutputs.enter(folder, ledger);
    } catch (IOException | RuntimeException refused) {
      lock.close();
      throw refused;
    }
    revision = Revision.numberOf(folder.path());
  }

  /** Takes a folder that is new, or holds runs that fit {@code wanted}. */
  public static Store open(Folder folder, Manifest wanted, Consumer<String> warnings)
      throws IOException {
    return new Store(folder, wanted, wanted.shard().slots(wanted.study()), warnings);
  }

  /** Takes the folder of a shard of {@code whole}, for those of its runs that are nowhere else. */
  public static Store openShard(
      Folder whole, Manifest wanted, Completeness needed, Consumer<String> warnings)
      throws IOException {
    return new Store(whole.shard(wanted.shard()), wanted, whole.lacking(wanted, needed), warnings);
  }

  /** About how much a finished folder holds, without its report. */
  public static long diskBytes(Study study, int runs, Detail detail) {
    // Summaries and the rows of runs.csv grow with the firms, about as the records do.
    long record = Log.recordBytes(study);
    return (detail == Detail.FULL ? 70 : 20) * record * study.cells().size() + 2 * record * runs;
  }

  public Path path() {
    return folder.path();
  }

  public Manifest manifest() {
    return manifest;
  }

  public StoredRuns runs() throws IOException {
    return new StoredRuns(folder.log(), manifest);
  }

  /**
   * Stores the runs that the folder lacks: from its shards where they have them, and else from
   * {@code runner}. Returns whether any were played. A run that is played again keeps its first
   * record too, so a kill loses nothing.
   */
  public boolean fill(Completeness needed, Runner runner) throws IOException {
    Log.Contents contents = verify();
    BitSet pending = (BitSet) share.clone();
    pending.andNot(contents.stored(needed));
    List<Folder> shards = takeFromShards(pending, needed);
    if (!shards.isEmpty()) {
      if (pending.isEmpty()) {
        manifest = manifest.with(shards.getLast().manifest().provenance());
      }
      copy(shards, contents);
      contents = folder.log().scan(manifest);
    }
    if (pending.isEmpty()) {
      // The manifest goes on naming whatever computed the runs.
      manifest = folder.hasManifest() ? manifest.with(folder.manifest().provenance()) : manifest;
      append(contents).close();
      return false;
    }
    try (LogWriter log = append(contents)) {
      manifest = manifest.with(manifest.provenance().took(runner.play(pending, log)));
    }
    saveManifest(Optional.empty());
    pending.and(contents.stored(Completeness.ANY));
    checkReplays(pending);
    return true;
  }

  /** Copies in every run of {@code sources} that is not here yet. */
  void join(List<Folder> sources) throws IOException {
    copy(sources, verify());
  }

  /** Adds the times of a run to the manifest. */
  public void noteTimes(Summary summary) throws IOException {
    saveManifest(Optional.of(summary.nanos()));
  }

  /** Writes any copy of a payoff table that the folder lacks. */
  public void copyTables() throws IOException {
    Outputs stored = storedFiles();
    copyTables(stored);
    stored.finish();
  }

  /** Starts to renew the CSV files. */
  public Outputs csvFiles() {
    return ledger.outputs(CSV_FILES);
  }

  /** Starts to renew the report, with its figures and tables. */
  public Outputs reportFiles() {
    return ledger.outputs(REPORT_FILES);
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }

  /** Checks every record, and warns of damage and of runs that the files will not show. */
  private Log.Contents verify() throws IOException {
    Log.Contents contents = folder.log().scan(manifest);
    contents.faults().messages().forEach(warnings);
    (manifest.shard().equals(Shard.WHOLE) ? folder : folder.whole())
        .hiddenCells(manifest)
        .ifPresent(warnings);
    if (folder.hasManifest()) {
      Manifest before = folder.manifest();
      if (before.study().runs() > manifest.study().runs()) {
        warnings.accept(
            "%s was last run with %s runs a cell; those stay stored, but its files will now show the first %s"
                .formatted(path(), before.study().runs(), manifest.study().runs()));
      }
    }
    return contents;
  }

  private void checkReplays(BitSet slots) throws IOException {
    int changed = slots.isEmpty() ? 0 : folder.log().changedByReplay(manifest, slots);
    if (changed > 0) {
      warnings.accept(
          "%s went otherwise than when first stored, as can happen where rounding breaks a tie of Q-values; the files show the replay"
              .formatted(Numbers.count(changed, "replayed run")));
    }
  }

  /** The shards that hold some of the {@code pending} slots, which it clears. */
  private List<Folder> takeFromShards(BitSet pending, Completeness needed) throws IOException {
    List<Folder> shards = folder.shards();
    if (shards.isEmpty()) {
      return shards;
    }
    List<Folder> sources = new ArrayList<>();
    CellKeys keys = new CellKeys(manifest);
    for (Folder shard : shards) {
      BitSet stored = shard.log().readable(manifest, keys, needed);
      if (stored.intersects(pending) && manifest.conflictWith(shard.manifest()).isEmpty()) {
        sources.add(shard);
        pending.andNot(stored);
      }
    }
    return sources;
  }

  private void copy(List<Folder> sources, Log.Contents contents) throws IOException {
    try (LogWriter writer = append(contents)) {
      folder.log().copyFrom(sources.stream().map(Folder::log).toList(), manifest, writer);
    }
  }

  private LogWriter append(Log.Contents contents) throws IOException {
    return folder.log().append(manifest, contents, this::describe);
  }

  /** Makes the files beside the log speak of this study. */
  private void describe() throws IOException {
    Inspections.removeStale(folder, manifest, ledger.kept(), warnings);
    keepEarlierManifest();
    Folder whole = folder.whole();
    Revision next = Revision.next(whole.revisions(manifest), manifest);
    revision = next.number();
    if (!whole.equals(folder)) {
      new ShardIndex(whole).add(manifest, next);
    }
    saveManifest(Optional.empty());
  }

  /** The log knows a cell by a digest alone, so only its manifest says what a dropped one was. */
  private void keepEarlierManifest() throws IOException {
    Optional<String> cells = Revision.read(path()).map(Revision::cells);
    if (cells.isPresent()
        && !cells.get().equals(Revision.of(0, manifest).cells())
        && !folder.manifest().cellsNotIn(manifest).isEmpty()) {
      storedFiles()
          .writeDurably(
              "earlier/manifest-" + cells.get() + ".json",
              Files.readString(path().resolve(Manifest.FILE)));
    }
  }

  private void saveManifest(Optional<Percentiles> nanos) throws IOException {
    Outputs stored = storedFiles();
    copyTables(stored);
    manifest.write(stored, folder.log().format(), revision, nanos);
    KernelMark.write(stored, manifest.provenance());
    stored.finish();
  }

  /** None of these goes stale: the log keeps the runs of tables that the study no longer plays. */
  private Outputs storedFiles() {
    Outputs stored = ledger.outputs(STORED_FILES);
    stored.retainAll();
    return stored;
  }

  /** A study may read its table from where the copy would go. The copy then takes a spare name. */
  private void copyTables(Outputs stored) throws IOException {
    Path copies = path().resolve(Value.File.COPIES);
    for (Value.File table : manifest.study().files()) {
      String text = PayoffCsv.copy(table);
      Path copy = TableLocator.copyIn(copies, table.text());
      if (!Digest.ofFile(copy).equals(Optional.of(Digest.of(text)))) {
        String name = Value.File.COPIES + "/" + copy.getFileName();
        boolean taken = Files.exists(copy, LinkOption.NOFOLLOW_LINKS) && !ledger.isUnchanged(name);
        stored.writeDurably(
            taken ? Value.File.COPIES + "/" + Value.File.spareName(table.text()) : name, text);
      }
    }
  }
}
