package spoils.store.folder;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import spoils.store.log.Completeness;
import spoils.store.log.Log;
import spoils.store.manifest.Manifest;
import spoils.store.manifest.Revision;
import spoils.store.manifest.Shard;
import spoils.study.Study;
import spoils.text.BadInput;
import spoils.text.Names;

/** Joins the runs of several folders. It checks them all before it writes anything. */
public final class Merge {
  private static final int MAX_NAMED = 20;

  /** What is kept of a source's manifest: a thousand whole studies would fill the heap. */
  private record Source(Folder folder, int runs, Shard shard, String fingerprint) {}

  private final List<Source> sources = new ArrayList<>();
  private final Consumer<String> warnings;
  private final Manifest merged;

  /** The cells that only earlier revisions have. */
  private final Set<String> earlierCells = new HashSet<>();

  /**
   * Reads the manifests of the named folders and of the shards in them. Each folder counts with its
   * newest revision, and one of those must have the cells of all the others.
   *
   * @param runs the runs a cell to join, whatever each folder was run with; if empty, the most
   */
  public Merge(List<Path> paths, Optional<Integer> runs, Consumer<String> warnings)
      throws IOException {
    this.warnings = warnings;
    Map<Folder, List<Revision>> histories = histories(find(paths));
    Set<Folder> current =
        histories.keySet().stream()
            .filter(folder -> isCurrent(folder, histories))
            .collect(Collectors.toCollection(LinkedHashSet::new));
    Folder newest = withMostCells(current);
    Manifest largest = newest.manifest();
    List<String> foreign = new ArrayList<>();
    for (Map.Entry<Folder, List<Revision>> each : histories.entrySet()) {
      Folder folder = each.getKey();
      Manifest manifest = folder.manifest();
      Optional<String> conflict = largest.conflictWith(manifest, each.getValue());
      Set<String> others = manifest.cellsNotIn(largest);
      earlierCells.addAll(others);
      if (conflict.isEmpty() && current.contains(folder) && !others.isEmpty()) {
        conflict =
            Optional.of(
                "other cells, and neither is known to be newer; run the present study into the one"
                    + " that lacks it, and merge again");
      }
      if (conflict.isPresent()) {
        foreign.add(
            "%s is foreign to %s: it holds %s"
                .formatted(folder.path(), newest.path(), conflict.get()));
      } else {
        sources.add(
            new Source(folder, manifest.study().runs(), manifest.shard(), manifest.fingerprint()));
      }
    }
    if (!foreign.isEmpty()) {
      throw new BadInput(String.join("\n", foreign));
    }
    Study study = largest.study();
    int most =
        sources.stream()
            .filter(source -> source.fingerprint().equals(largest.fingerprint()))
            .mapToInt(Source::runs)
            .max()
            .orElseThrow();
    merged =
        new Manifest(
            study.with(runs.orElse(most), study.seed()),
            largest.fingerprint(),
            largest.streamVersions(),
            Shard.WHOLE,
            largest.provenance());
  }

  /** Copies the runs that {@code target} lacks, and returns it, held for writing. */
  public Store into(Folder target) throws IOException {
    target.checkFits(merged);
    checkComplete(target);
    if (target.hasManifest()) {
      // The store warns of the target's own.
      earlierCells.removeAll(target.manifest().cellsNotIn(merged));
    }
    if (!earlierCells.isEmpty()) {
      warnings.accept(HiddenCells.warning(target.path(), earlierCells.size()));
    }
    Store store = Store.open(target, merged, warnings);
    try {
      store.join(sources.stream().map(Source::folder).toList());
      return store;
    } catch (IOException | RuntimeException failed) {
      store.close();
      throw failed;
    }
  }

  /** For each folder, the revisions of all those that belong to the same whole folder. */
  private static Map<Folder, List<Revision>> histories(Set<Folder> folders) throws IOException {
    Map<Path, List<Revision>> ofWhole = new HashMap<>();
    Map<Folder, List<Revision>> histories = new LinkedHashMap<>();
    for (Folder folder : folders) {
      List<Revision> history =
          ofWhole.computeIfAbsent(folder.whole().path().toRealPath(), _ -> new ArrayList<>());
      Revision.read(folder.path())
          .filter(revision -> !history.contains(revision))
          .ifPresent(history::add);
      histories.put(folder, history);
    }
    return histories;
  }

  private static boolean isCurrent(Folder folder, Map<Folder, List<Revision>> histories) {
    int number = Revision.numberOf(folder.path());
    return requireNonNull(histories.get(folder)).stream().allMatch(each -> each.number() <= number);
  }

  /** The first of those with the most cells. Each revision's manifest is read once. */
  private static Folder withMostCells(Set<Folder> folders) throws IOException {
    Set<Optional<Revision>> seen = new HashSet<>();
    Folder largest = folders.iterator().next();
    int most = 0;
    for (Folder folder : folders) {
      if (seen.add(Revision.read(folder.path()))) {
        int cells = folder.manifest().study().cells().size();
        if (cells > most) {
          largest = folder;
          most = cells;
        }
      }
    }
    return largest;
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
    missing.andNot(target.stored(merged, Completeness.ANY));
    for (Source source : sources) {
      Log.Contents contents = source.folder().log().scan(merged);
      contents.faults().messages().forEach(warnings);
      missing.andNot(contents.stored(Completeness.ANY));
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
    missing.stream()
        .forEach(
            slot ->
                lacking.merge(
                    Shard.of(slot / study.runs(), study.cells().size(), slot % study.runs(), count),
                    1,
                    Integer::sum));
    return Names.some(
        lacking.entrySet().stream()
            .map(each -> each.getKey() + " (" + each.getValue() + " runs)")
            .toList(),
        MAX_NAMED);
  }
}
