package spoils.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * {@code .spoils-ledger}: the files that spoils wrote in a folder, a line each, with the SHA-256,
 * the group and the name. A file is ours to replace or delete only if it still has such a digest.
 *
 * <p>A line is appended before its file takes its place, and older lines go only afterwards. So
 * after a kill the ledger knows the file, whether that is the old one or the new. If the ledger is
 * lost or damaged, files are kept that could have gone.
 */
public final class Ledger {
  public static final String FILE = ".spoils-ledger";

  /** In place of a digest, for a file that spoils wrote before it kept a ledger. */
  public static final String UNKNOWN = "unknown";

  private static final Pattern LINE =
      Pattern.compile(
          "^([0-9a-f]{64}|" + UNKNOWN + ") (\\w+) ([^/\\p{Cntrl}]\\P{Cntrl}*)\\R",
          Pattern.MULTILINE);

  private record Entry(String digest, String group, String name) {
    String line() {
      return digest + " " + group + " " + name + "\n";
    }
  }

  private final Path folder;
  private final KeptFiles kept;

  /** The entries of each name, the newest last. */
  private final Map<String, List<Entry>> entries = new TreeMap<>();

  /** Reads the ledger of a folder. Neither need exist. */
  public Ledger(Path folder, Consumer<String> warnings) throws IOException {
    this.folder = folder;
    kept = new KeptFiles(folder, warnings);
    read();
  }

  /** Starts to renew the files that are written together under this word, such as "report". */
  public Outputs outputs(String group) {
    return new Outputs(this, group);
  }

  public synchronized boolean lists(String name) {
    return entries.containsKey(name);
  }

  /** Whether the file is there, just as spoils wrote it. */
  public boolean isUnchanged(String name) throws IOException {
    return Digest.ofFile(folder.resolve(name)).filter(digests(name)::contains).isPresent();
  }

  /** Notes that spoils has written a file, or is about to. */
  public synchronized void add(String digest, String group, String name) throws IOException {
    Entry entry = new Entry(digest, group, name);
    try {
      Files.writeString(file(), entry.line(), CREATE, APPEND);
    } catch (IOException failed) {
      throw AtomicFile.cannotWrite(file(), failed);
    }
    remember(entry);
  }

  public KeptFiles kept() {
    return kept;
  }

  Path folder() {
    return folder;
  }

  synchronized List<String> digests(String name) {
    return entries.getOrDefault(name, List.of()).stream()
        .map(Entry::digest)
        .filter(digest -> !digest.equals(UNKNOWN))
        .toList();
  }

  /** The files that were last written in this group. */
  synchronized List<String> names(String group) {
    return entries.values().stream()
        .map(List::getLast)
        .filter(entry -> entry.group().equals(group))
        .map(Entry::name)
        .toList();
  }

  /** Drops the older lines of the files that were {@code written}, and all of those now gone. */
  synchronized void compact(Set<String> written, List<String> gone) throws IOException {
    // Another command may have added lines, as when two profiles go into one folder.
    read();
    gone.forEach(entries::remove);
    written.forEach(
        name ->
            entries.computeIfPresent(name, (_, all) -> new ArrayList<>(List.of(all.getLast()))));
    if (entries.isEmpty()) {
      Files.deleteIfExists(file());
    } else {
      String lines =
          entries.values().stream()
              .flatMap(List::stream)
              .map(Entry::line)
              .collect(Collectors.joining());
      AtomicFile.write(file(), out -> out.write(lines.getBytes(UTF_8)), false, () -> {});
    }
  }

  private void read() throws IOException {
    entries.clear();
    if (Files.exists(file())) {
      LINE.matcher(new String(Files.readAllBytes(file()), UTF_8))
          .results()
          .map(line -> new Entry(line.group(1), line.group(2), line.group(3)))
          .filter(entry -> !List.of(entry.name().split("/", -1)).contains(".."))
          .forEach(this::remember);
    }
  }

  private void remember(Entry entry) {
    entries.computeIfAbsent(entry.name(), _ -> new ArrayList<>()).add(entry);
  }

  private Path file() {
    return folder.resolve(FILE);
  }
}
