package spoils.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import spoils.study.Study;
import spoils.sweep.Shard;
import spoils.text.BadInput;

/** Joins the runs of several folders. It checks them all before it writes anything. */
public final class Merge {
  private static final int MAX_NAMED = 20;

  /** What is kept of a source's manifest: a thousand whole studies would fill the heap. */
  private record Source(Folder folder, int runs, Shard shard, String fingerprint) {}

  private final List<Source> sources = new ArrayList<>();
  private final Consumer<String> warnings;
  private final Manifest merged;

  /**
   * Reads the manifests of the named folders and of the shards in them. The newest gives the cells.
   *
   * @param runs the runs a cell to join, whatever each folder was run with; if empty, the most
   */
  public Merge(List<Path> paths, Optional<Integer> runs, Consumer<String> warnings)
      throws IOException {
    this.warnings = warnings;
    List<Folder> folders = List.copyOf(find(paths));
    Folder newest = newest(folders);
    int revision = Revision.numberOf(newest);
    Manifest largest = newest.manifest();
    List<String> foreign = new ArrayList<>();
    for (Folder folder : folders) {
      Manifest manifest = folder.manifest();
      var conflict = largest.conflictWith(manifest);
      if (conflict.isEmpty()
          && Revision.numberOf(folder) == revision
          && manifest.cellsNotIn(largest) > 0) {
        conflict =
            Optional.of(
                "other cells, and neither is known to be newer; run the present study into one of"
                    + " them first");
      }
      if (conflict.isPresent()) {
        foreign.add(
            "%s is foreign to %s: it holds %s"
                .formatted(folder.path(), newest.path(), conflict.get()));
      } else {
        sources.add(
            new Source(folder, manifest.study().runs(), manifest.shard(), manifest.fingerprint()));
        if (manifest.fingerprint().equals(largest.fingerprint())
            && manifest.study().runs() > largest.study().runs()) {
          largest = manifest;
        }
      }
    }
    if (!foreign.isEmpty()) {
      throw new BadInput(String.join("\n", foreign));
    }
    Study study = largest.study();
    merged =
        new Manifest(
            study.with(runs.orElse(study.runs()), study.seed()),
            largest.fingerprint(),
            largest.streamVersions(),
            Shard.WHOLE,
            largest.provenance());
  }

  /** Copies the runs that {@code target} lacks, and returns it, held for writing. */
  public Store into(Folder target) throws IOException {
    target.checkFits(merged);
    checkComplete(target);
    Store store = Store.open(target, merged, warnings);
    try {
      store.copy(sources.stream().map(Source::folder).toList(), store.verify());
      return store;
    } catch (IOException | RuntimeException failed) {
      store.close();
      throw failed;
    }
  }

  /** The first folder of the highest revision, and among those of the most cells. */
  private static Folder newest(List<Folder> folders) throws IOException {
    int highest = folders.stream().mapToInt(Revision::numberOf).max().orElseThrow();
    Set<Optional<Revision>> seen = new HashSet<>();
    Folder newest = folders.getFirst();
    int most = 0;
    for (Folder folder : folders) {
      if (Revision.numberOf(folder) == highest && seen.add(Revision.of(folder))) {
        int cells = folder.manifest().study().cells().size();
        if (cells > most) {
          newest = folder;
          most = cells;
        }
      }
    }
    return newest;
  }

  private static Set<Folder> find(List<Path> paths) throws IOException {
    Set<Folder> folders = new LinkedHashSet<>();
    for (Path path : paths) {
      Folder folder = new Folder(path.normalize());
      if (folder.hasManifest()) {
        folders.add(folder);
      } else if (folder.shards().isEmpty()) {
        throw new BadInput(
            path + (Files.exists(path) ? " holds no results and no shards" : " does not exist"));
      }
      folders.addAll(folder.shards());
    }
    return folders;
  }

  private void checkComplete(Folder target) throws IOException {
    Study study = merged.study();
    BitSet missing = Shard.WHOLE.slots(study);
    missing.andNot(target.stored(merged));
    for (Source source : sources) {
      LogReader.Contents contents = source.folder().scan(merged, (_, _) -> {});
      contents.faults().messages().forEach(warnings);
      missing.andNot(contents.stored());
    }
    if (!missing.isEmpty()) {
      int complete = missing.stream().map(slot -> slot % study.runs()).min().orElseThrow();
      throw new BadInput(
          "missing or unfinished shards: %s; run them with --runs %s and merge again%s"
              .formatted(
                  nameShards(missing),
                  study.runs(),
                  complete > 0 ? ", or merge what is complete with --runs " + complete : ""));
    }
  }

  /**
   * The shards that own the missing runs, as split for these cells and the nearest number of runs.
   */
  private String nameShards(BitSet missing) {
    Study study = merged.study();
    int count =
        sources.stream()
            .filter(source -> source.shard().count() > 1)
            .min(
                Comparator.comparing(
                        (Source source) -> !source.fingerprint().equals(merged.fingerprint()))
                    .thenComparingInt(source -> Math.abs(source.runs() - study.runs()))
                    .thenComparingInt(source -> -source.shard().count()))
            .map(source -> source.shard().count())
            .orElse(1);
    Map<Shard, Integer> lacking = new TreeMap<>(Comparator.comparingInt(Shard::index));
    missing.stream().forEach(slot -> lacking.merge(Shard.of(study, slot, count), 1, Integer::sum));
    String named =
        lacking.entrySet().stream()
            .limit(MAX_NAMED)
            .map(each -> each.getKey() + " (" + each.getValue() + " runs)")
            .collect(Collectors.joining(", "));
    return named
        + (lacking.size() > MAX_NAMED ? " and " + (lacking.size() - MAX_NAMED) + " more" : "");
  }
}
