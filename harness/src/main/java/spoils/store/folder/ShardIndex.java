package spoils.store.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import spoils.files.AtomicFile;
import spoils.store.format.CellKeys;
import spoils.store.manifest.Manifest;
import spoils.store.manifest.Revision;
import spoils.store.manifest.Shard;
import spoils.study.Study;

/**
 * {@code shards/.index-2}: what a task must know of the other shards, so that N tasks need not each
 * open N manifests and logs, which their writers may be replacing.
 *
 * <p>A shard adds a file for each revision that it plays, and never changes it. The name, such as
 * {@code 2-of-8.0.CELLS.NAME.tuned}, holds the revision and the kernel, so one listing gives them
 * all. The content is the keys of the cells in their order, from which follows which runs fell to
 * the shard. A shard with no such file, as from an earlier release, is simply read.
 */
final class ShardIndex {
  /** The number changes whenever {@link Shard} deals runs otherwise. */
  private static final String FOLDER = ".index-2";

  private static final Pattern NAME =
      Pattern.compile("(\\d+-of-\\d+)\\.(\\d{1,9})\\.(\\w+)\\.(\\w+)\\.(plain|tuned)");

  private record Entry(Path file, Revision revision, String kernel) {}

  /** An entry's study: its number of cells, and the place that each of ours had there, or −1. */
  private record Places(int cells, List<Integer> ofOurs) {}

  private final Folder whole;
  private final Map<Shard, List<Entry>> entries = new LinkedHashMap<>();

  ShardIndex(Folder whole) throws IOException {
    this.whole = whole;
    whole.startedShards().forEach(shard -> entries.put(shard, new ArrayList<>()));
    if (Files.isDirectory(folder())) {
      try (Stream<Path> files = Files.list(folder())) {
        files.forEach(this::read);
      }
    }
  }

  /** The revisions of the whole folder and of all its shards. */
  List<Revision> revisions() {
    List<Revision> all = new ArrayList<>(Revision.read(whole.path()).stream().toList());
    entries.forEach(
        (shard, known) ->
            all.addAll(
                known.isEmpty()
                    ? Revision.read(whole.shard(shard).path()).stream().toList()
                    : known.stream().map(Entry::revision).toList()));
    return all;
  }

  /**
   * Whether a shard has been started with these very cells, seed and kernel, and so was checked.
   */
  boolean hasAdmitted(Manifest wanted) {
    String cells = Revision.of(0, wanted).cells();
    return entries.values().stream()
        .flatMap(List::stream)
        .anyMatch(
            each ->
                each.revision().cells().equals(cells)
                    && each.kernel().equals(KernelMark.word(wanted.provenance())));
  }

  /** The other shards to which any of the {@code slots} of {@code wanted} may once have fallen. */
  List<Folder> mayHold(Manifest wanted, CellKeys keys, BitSet slots) {
    Map<String, Set<Shard>> owners = new HashMap<>();
    List<Folder> found = new ArrayList<>();
    entries.forEach(
        (shard, known) -> {
          boolean mayHold = known.isEmpty();
          for (Entry entry : known) {
            String dealing = entry.revision().cells() + "/" + shard.count();
            mayHold |=
                owners
                    .computeIfAbsent(
                        dealing,
                        _ -> owners(wanted.study(), slots, shard.count(), places(entry, keys)))
                    .contains(shard);
          }
          if (mayHold && !shard.equals(wanted.shard())) {
            found.add(whole.shard(shard));
          }
        });
    return found;
  }

  /** Notes that a shard is about to store a revision. It must hold the lock of its folder. */
  void add(Manifest manifest, Revision revision) throws IOException {
    Folder shard = whole.shard(manifest.shard());
    List<Entry> known = entries.getOrDefault(manifest.shard(), List.of());
    if (!shard.hasManifest() && !shard.log().exists()) {
      // These are of a folder that the user has deleted.
      for (Entry stale : known) {
        Files.deleteIfExists(stale.file());
      }
    } else if (known.isEmpty()) {
      // Nothing says which runs it had before, so it must go on being read.
      return;
    }
    Path file =
        folder()
            .resolve(
                String.join(
                    ".",
                    String.valueOf(shard.path().getFileName()),
                    String.valueOf(revision.number()),
                    revision.cells(),
                    revision.name(),
                    KernelMark.word(manifest.provenance())));
    if (!Files.exists(file)) {
      CellKeys keys = new CellKeys(manifest);
      Files.createDirectories(folder());
      AtomicFile.writeDurably(
          file,
          out -> {
            for (int cell = 0; cell < keys.size(); cell++) {
              out.write((keys.key(cell) + "\n").getBytes(UTF_8));
            }
          });
    }
  }

  private Path folder() {
    return whole.shardsFolder().resolve(FOLDER);
  }

  private void read(Path file) {
    Matcher name = NAME.matcher(String.valueOf(file.getFileName()));
    if (name.matches()) {
      Revision revision =
          new Revision(Integer.parseInt(name.group(2)), name.group(3), name.group(4));
      Folder.shardNamed(name.group(1))
          .map(entries::get)
          .ifPresent(known -> known.add(new Entry(file, revision, name.group(5))));
    }
  }

  /** Empty if the entry is unreadable. */
  private static Optional<Places> places(Entry entry, CellKeys keys) {
    List<Integer> places = new ArrayList<>(Collections.nCopies(keys.size(), -1));
    try {
      List<String> lines = Files.readAllLines(entry.file());
      for (int place = 0; place < lines.size(); place++) {
        int cell = keys.cell(Long.parseLong(lines.get(place)));
        if (cell != CellKeys.ABSENT) {
          places.set(cell, place);
        }
      }
      return lines.isEmpty() ? Optional.empty() : Optional.of(new Places(lines.size(), places));
    } catch (IOException | NumberFormatException unreadable) {
      return Optional.empty();
    }
  }

  /** The shards, of {@code count}, that the slots fell to while the cells had those places. */
  private Set<Shard> owners(Study study, BitSet slots, int count, Optional<Places> places) {
    if (places.isEmpty()) {
      return entries.keySet();
    }
    List<Integer> place = places.get().ofOurs();
    int cells = places.get().cells();
    return slots.stream()
        .filter(slot -> place.get(slot / study.runs()) >= 0)
        .mapToObj(
            slot -> Shard.of(place.get(slot / study.runs()), cells, slot % study.runs(), count))
        .collect(Collectors.toSet());
  }
}
