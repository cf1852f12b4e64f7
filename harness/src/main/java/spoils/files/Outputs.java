package spoils.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * A group of files that a command renews together, such as a report with its figures. Write each by
 * its name, such as "figures/levels.svg", and then {@link #finish}. Whatever is in the way and is
 * not as the {@link Ledger} has it goes to the {@link KeptFiles}. Threads may write different files
 * at once.
 */
public final class Outputs {
  private final Ledger ledger;
  private final String group;
  private final Set<String> written = ConcurrentHashMap.newKeySet();
  private final Set<String> retained = ConcurrentHashMap.newKeySet();

  Outputs(Ledger ledger, String group) {
    this.ledger = ledger;
    this.group = group;
  }

  public Path folder() {
    return ledger.folder();
  }

  public void write(String name, String text) throws IOException {
    write(name, out -> out.write(text.getBytes(UTF_8)));
  }

  /** Writes a file whole or not at all, and makes its folder. */
  public void write(String name, AtomicFile.Content content) throws IOException {
    write(name, content, false);
  }

  /** Also survives a power cut, which files that can be made again from the runs do not need. */
  public void writeDurably(String name, String text) throws IOException {
    writeDurably(name, out -> out.write(text.getBytes(UTF_8)));
  }

  public void writeDurably(String name, AtomicFile.Content content) throws IOException {
    write(name, content, true);
  }

  /** Lets the older files whose names start so outlast {@link #finish}. */
  public void retain(String prefix) {
    retained.add(prefix);
  }

  public void retainAll() {
    retain("");
  }

  /**
   * Removes the files that the group had before, and that were not written this time. One that was
   * edited stays, and is the user's from now on.
   */
  public void finish() throws IOException {
    List<String> stale =
        ledger.names(group).stream()
            .filter(name -> !written.contains(name))
            .filter(name -> retained.stream().noneMatch(name::startsWith))
            .toList();
    for (String name : stale) {
      if (ledger.isUnchanged(name)) {
        Files.delete(folder().resolve(name));
      } else if (Files.isRegularFile(folder().resolve(name), NOFOLLOW_LINKS)) {
        if (ledger.digests(name).isEmpty()) {
          ledger.kept().keepUnknown(name);
        } else {
          ledger.kept().leaveEdited(name);
        }
      }
      deleteEmptyFolders(Path.of(name));
    }
    ledger.compact(written, stale);
  }

  private void write(String name, AtomicFile.Content content, boolean durable) throws IOException {
    makeFolders(name);
    MessageDigest digest = Digest.start();
    AtomicFile.write(
        folder().resolve(name),
        out -> content.writeTo(new DigestOutputStream(out, digest)),
        durable,
        () -> makeWay(name, HexFormat.of().formatHex(digest.digest()), durable));
    written.add(name);
  }

  private void makeWay(String name, String digest, boolean durable) throws IOException {
    Path file = folder().resolve(name);
    if (Files.exists(file, NOFOLLOW_LINKS)) {
      Optional<String> found = Digest.ofFile(file);
      boolean nothingToLose =
          found.isPresent()
              && (found.get().equals(digest)
                  || ledger.digests(name).contains(found.get())
                  // A power cut can leave an output empty.
                  || Files.size(file) == 0);
      if (!nothingToLose && ledger.digests(name).isEmpty()) {
        ledger.kept().keepUnknown(name);
      } else if (!nothingToLose) {
        ledger.kept().keepEdited(name, durable);
      }
    }
    ledger.add(digest, group, name);
  }

  private synchronized void makeFolders(String name) throws IOException {
    Files.createDirectories(folder());
    for (int end = name.indexOf('/'); end > 0; end = name.indexOf('/', end + 1)) {
      Path parent = folder().resolve(name.substring(0, end));
      if (!Files.isDirectory(parent)) {
        if (Files.exists(parent, NOFOLLOW_LINKS)) {
          ledger.kept().keepUnknown(name.substring(0, end));
        }
        Files.createDirectory(parent);
      }
    }
  }

  private void deleteEmptyFolders(Path name) throws IOException {
    for (Path parent = name.getParent(); parent != null; parent = parent.getParent()) {
      deleteIfEmpty(folder().resolve(parent));
    }
  }

  public static void deleteIfEmpty(Path folder) throws IOException {
    if (Files.isDirectory(folder, NOFOLLOW_LINKS)) {
      try (Stream<Path> files = Files.list(folder)) {
        if (files.findAny().isEmpty()) {
          Files.delete(folder);
        }
      }
    }
  }
}
