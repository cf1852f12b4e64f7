package spoils.store.folder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import spoils.files.FileFailure;
import spoils.store.format.CellKeys;
import spoils.store.log.Completeness;
import spoils.store.log.Log;
import spoils.store.manifest.Manifest;
import spoils.store.manifest.Revision;
import spoils.store.manifest.Shard;
import spoils.study.Study;
import spoils.text.BadInput;

/** A results folder, for reading. Each shard is such a folder too, under {@code shards/}. */
public record Folder(Path path) {

  private static final String SHARDS = "shards";
  private static final String OF = "-of-";

  /** Where a shard of this folder's study is kept. */
  public Folder shard(Shard shard) {
    return new Folder(shardsFolder().resolve(shard.index() + OF + shard.count()));
  }

  /** The shards here that have a manifest. */
  public List<Folder> shards() throws IOException {
    return shardPaths().stream().map(Folder::new).filter(Folder::hasManifest).toList();
  }

  /** The shards that have a folder here. It looks into none of them. */
  List<Shard> startedShards() throws IOException {
    return shardPaths().stream()
        .flatMap(each -> shardNamed(String.valueOf(each.getFileName())).stream())
        .toList();
  }

  private List<Path> shardPaths() throws IOException {
    if (!Files.isDirectory(shardsFolder())) {
      return List.of();
    }
    try (Stream<Path> children = Files.list(shardsFolder())) {
      return children.filter(Folder::isShard).sorted().toList();
    }
  }

  Path shardsFolder() {
    return path.resolve(SHARDS);
  }

  static Optional<Shard> shardNamed(String name) {
    return Shard.parse(name, OF);
  }

  public boolean hasManifest() {
    return Manifest.existsIn(path);
  }

  /** The manifest, or {@link BadInput} if this is no results folder. */
  public Manifest manifest() throws IOException {
    if (!hasManifest()) {
      throw new BadInput(
          shards().isEmpty()
              ? path + " holds no results: it has no " + Manifest.FILE
              : path + " holds only shards; join them with: spoils merge DIR --out DIR");
    }
    return Manifest.read(path);
  }

  /** The same, and refuses the folder of a shard. */
  public Manifest wholeManifest() throws IOException {
    Manifest manifest = manifest();
    if (!manifest.shard().equals(Shard.WHOLE)) {
      throw new BadInput(
          path + " holds only shard " + manifest.shard() + "; join the shards with spoils merge");
    }
    return manifest;
  }

  /** Refuses a folder in which {@code wanted} would mix with something else. */
  void checkFits(Manifest wanted) throws IOException {
    if (Files.exists(path) && !Files.isDirectory(path)) {
      throw new BadInput(path + " is a file; name a folder with --out");
    }
    Optional<Folder> sample = hasManifest() ? Optional.of(this) : shardToCheck(wanted);
    if (sample.isPresent()) {
      Optional<String> conflict =
          wanted.conflictWith(sample.get().manifest(), whole().revisions(wanted));
      if (conflict.isPresent()) {
        throw new BadInput(path + " holds " + conflict.get() + "; name another folder with --out");
      }
    }
    if (!hasManifest() && log().exists()) {
      KernelMark.check(path, wanted.provenance());
      log().checkNotForeign(wanted);
    }
  }

  /** One shard speaks for all, since each was checked when it started. A task may need none. */
  private Optional<Folder> shardToCheck(Manifest wanted) throws IOException {
    boolean checked = isTask(wanted) && new ShardIndex(this).hasAdmitted(wanted);
    return checked ? Optional.empty() : shards().stream().findFirst();
  }

  /** The slots of the runs of {@code wanted} that are stored here. */
  public BitSet stored(Manifest wanted, Completeness needed) throws IOException {
    return log().scan(wanted).stored(needed);
  }

  /**
   * The slots of {@code wanted} that neither this folder nor a shard holds, however the study was
   * split. It refuses a folder of another study. A task's own shard does not count. A shard that
   * cannot be read holds nothing: its own run and the merge name the fault.
   */
  public BitSet lacking(Manifest wanted, Completeness needed) throws IOException {
    checkFits(wanted);
    BitSet lacking = wanted.shard().slots(wanted.study());
    lacking.andNot(stored(wanted, needed));
    CellKeys keys = new CellKeys(wanted);
    for (Folder shard :
        isTask(wanted) ? new ShardIndex(this).mayHold(wanted, keys, lacking) : shards()) {
      if (!lacking.isEmpty() && shard.hasManifest()) {
        lacking.andNot(shard.log().readable(wanted, keys, needed));
      }
    }
    return lacking;
  }

  /**
   * The warning that the study as it was last run here had cells which {@code wanted} lacks. A task
   * looks at the whole folder and its own shard, and any other command at the newest shards.
   */
  public Optional<String> hiddenCells(Manifest wanted) throws IOException {
    Map<Revision, Folder> sources = new LinkedHashMap<>();
    Revision.read(path).ifPresent(revision -> sources.put(revision, this));
    for (Folder shard : isTask(wanted) ? List.of(shard(wanted.shard())) : shards()) {
      Revision.read(shard.path()).ifPresent(revision -> sources.putIfAbsent(revision, shard));
    }
    List<Revision> newest = Revision.newest(List.copyOf(sources.keySet()));
    String cells = Revision.of(0, wanted).cells();
    List<Study> earlier = new ArrayList<>();
    for (Map.Entry<Revision, Folder> source : sources.entrySet()) {
      boolean shown = source.getValue().equals(this) || newest.contains(source.getKey());
      if (shown && !source.getKey().cells().equals(cells)) {
        try {
          earlier.add(source.getValue().manifest().study());
        } catch (FileFailure | BadInput unreadable) {
          // Its own run and the merge name the fault.
        }
      }
    }
    return HiddenCells.warning(path, earlier, wanted.study());
  }

  /** Whether a merge of this folder would now take the cells and the name of {@code wanted}. */
  public boolean isNewest(Manifest wanted) throws IOException {
    return Revision.newest(revisions(wanted)).stream().allMatch(newest -> newest.holds(wanted));
  }

  /** Those of this folder and of its shards, as a command for {@code wanted} learns them. */
  List<Revision> revisions(Manifest wanted) throws IOException {
    if (isTask(wanted)) {
      return new ShardIndex(this).revisions();
    }
    return Stream.concat(Stream.of(this), shards().stream())
        .flatMap(folder -> Revision.read(folder.path()).stream())
        .toList();
  }

  /** A task is one of many at once, and goes by the {@link ShardIndex}. Others read every shard. */
  private static boolean isTask(Manifest wanted) {
    return wanted.shard().count() > 1;
  }

  /** The folder that this is a shard of, or else this one. */
  Folder whole() {
    Path parent = path.toAbsolutePath().normalize().getParent();
    Path above = parent != null && parent.endsWith(SHARDS) ? parent.getParent() : null;
    return above != null && isShard(path) ? new Folder(above) : this;
  }

  private static boolean isShard(Path folder) {
    return shardNamed(String.valueOf(folder.getFileName())).isPresent();
  }

  public Log log() {
    return new Log(path);
  }
}
