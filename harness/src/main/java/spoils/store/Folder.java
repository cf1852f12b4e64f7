package spoils.store;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import spoils.sweep.Shard;
import spoils.text.BadInput;

/** A results folder, for reading. Each shard is such a folder too, under {@code shards/}. */
public record Folder(Path path) {
  private static final String LOG = "runs.bin";
  private static final String SHARDS = "shards";
  private static final String OF = "-of-";
  private static final List<String> OUTPUTS =
      List.of(
          "runs.csv",
          "cells.csv",
          "estimates.csv",
          "splits.csv",
          "series.csv",
          "theory.csv",
          "distances.csv",
          "impulse.csv",
          "scoreboard.csv",
          "report.html",
          "figures",
          "tables");

  /** Where a shard of this folder's study is kept. */
  public Folder shard(Shard shard) {
    return new Folder(path.resolve(SHARDS).resolve(shard.index() + OF + shard.count()));
  }

  /** The shards that have been started here. */
  public List<Folder> shards() throws IOException {
    if (!Files.isDirectory(path.resolve(SHARDS))) {
      return List.of();
    }
    try (Stream<Path> children = Files.list(path.resolve(SHARDS))) {
      return children
          .filter(Folder::isShard)
          .sorted()
          .map(Folder::new)
          .filter(Folder::hasManifest)
          .toList();
    }
  }

  public boolean hasManifest() {
    return Files.exists(path.resolve(Manifest.FILE));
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

  /** Refuses a folder in which {@code wanted} would overwrite or mix with something else. */
  public void checkFits(Manifest wanted) throws IOException {
    if (Files.exists(path) && !Files.isDirectory(path)) {
      throw new BadInput(path + " is a file; name a folder with --out");
    }
    // One shard speaks for all, since each was checked in this way when it started.
    Optional<Folder> witness = hasManifest() ? Optional.of(this) : shards().stream().findFirst();
    if (witness.isPresent()) {
      Optional<String> conflict = wanted.conflictWith(witness.get().manifest());
      if (conflict.isPresent()) {
        throw new BadInput(path + " holds " + conflict.get() + "; name another folder with --out");
      }
    }
    if (!hasManifest() && Files.exists(log())) {
      KernelMark.check(path, wanted.provenance());
      try (LogReader reader = new LogReader(this, wanted)) {
        if (reader.onlyOtherCells()) {
          throw LogReader.foreign(log());
        }
      }
    }
    if (!hasManifest() && !Files.exists(log())) {
      for (String name : OUTPUTS) {
        if (Files.exists(path.resolve(name))) {
          throw new BadInput(
              path.resolve(name)
                  + " is not from this study and would be overwritten; name another folder with"
                  + " --out");
        }
      }
    }
  }

  /** The slots of the runs of {@code wanted} that are stored here. */
  public BitSet stored(Manifest wanted) throws IOException {
    return scan(wanted, (_, _) -> {}).stored();
  }

  /**
   * The slots of the runs of {@code wanted} that any shard holds, however the study was split. A
   * shard that cannot be read holds none: its own run and the merge name the fault.
   */
  public BitSet storedInShards(Manifest wanted) throws IOException {
    BitSet stored = new BitSet();
    List<Folder> shards = shards();
    if (!shards.isEmpty()) {
      CellKeys keys = new CellKeys(wanted);
      for (Folder shard : shards) {
        stored.or(shard.readable(wanted, keys));
      }
    }
    return stored;
  }

  /** Whether a merge of this folder would now take the cells of {@code wanted}. */
  public boolean isNewest(Manifest wanted) throws IOException {
    return Revision.newest(this).stream()
        .allMatch(newest -> newest.fingerprint().equals(wanted.fingerprint()));
  }

  /** The folder that this is a shard of, or else this one. */
  Folder whole() {
    Path parent = path.toAbsolutePath().normalize().getParent();
    Path above = parent != null && parent.endsWith(SHARDS) ? parent.getParent() : null;
    return above != null && isShard(path) ? new Folder(above) : this;
  }

  BitSet readable(Manifest wanted, CellKeys keys) {
    try (LogReader reader = new LogReader(this, wanted, keys)) {
      return reader.scan((_, _) -> {}).stored();
    } catch (IOException | BadInput unreadable) {
      return new BitSet();
    }
  }

  private static boolean isShard(Path folder) {
    return Shard.parse(String.valueOf(folder.getFileName()), OF).isPresent();
  }

  Path log() {
    return path.resolve(LOG);
  }

  LogReader.Contents scan(Manifest wanted, LogReader.Visitor visitor) throws IOException {
    if (!Files.exists(log())) {
      return new LogReader.Contents(new BitSet(), new LogFaults(log()));
    }
    try (LogReader reader = new LogReader(this, wanted)) {
      return reader.scan(visitor);
    }
  }

  /** The format of the log, or the present one if there is no log yet. */
  int format() throws IOException {
    if (!Files.exists(log())) {
      return Manifest.FORMAT;
    }
    try (FileChannel channel = FileChannel.open(log())) {
      return LogHeader.read(log(), channel).map(LogHeader::version).orElse(Manifest.FORMAT);
    }
  }
}
