package spoils.store.folder;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Set;
import java.util.TreeSet;
import spoils.files.AtomicFile;
import spoils.files.Digest;
import spoils.files.OwnFiles;
import spoils.market.PayoffCsv;
import spoils.settings.Value;
import spoils.study.Study;
import spoils.study.toml.TableLocator;

/**
 * The copies of a study's payoff tables in its results folder. A user's table may look just like
 * one, and lie in its place, so a list says which ones spoils wrote.
 */
final class TableCopies {
  private static final String LIST = ".spoils-payoffs";

  private final Path copies;
  private final Path list;

  /** The SHA-256 and the name of each copy that spoils has written here. */
  private final Set<String> written = new TreeSet<>();

  private TableCopies(Folder folder) throws IOException {
    copies = folder.path().resolve(Value.File.COPIES);
    list = folder.path().resolve(LIST);
    if (Files.exists(list)) {
      written.addAll(Files.readAllLines(list, ISO_8859_1));
    } else if (folder.hasManifest()) {
      // Earlier releases kept no list, and copied every table of their manifest.
      for (Value.File table : folder.manifest().study().files()) {
        written.add(
            Value.File.sha256(PayoffCsv.copy(table)) + " " + Value.File.copyName(table.text()));
      }
    } else {
      saveList();
    }
  }

  /** Writes those that are missing or differ. */
  static void write(Study study, Folder folder) throws IOException {
    if (!study.files().isEmpty()) {
      TableCopies copies = new TableCopies(folder);
      for (Value.File table : study.files()) {
        copies.write(table);
      }
    }
  }

  private void write(Value.File table) throws IOException {
    String text = PayoffCsv.copy(table);
    Path spare = copies.resolve(Value.File.spareName(table.text()));
    if (!tryWriting(text, TableLocator.copyIn(copies, table.text())) && !tryWriting(text, spare)) {
      throw OwnFiles.inTheWay(spare);
    }
  }

  /** Makes {@code copy} hold the table, unless it is another file of the user's. */
  private boolean tryWriting(String table, Path copy) throws IOException {
    String wanted = Value.File.sha256(table);
    if (Files.exists(copy, NOFOLLOW_LINKS)) {
      String found = Files.isRegularFile(copy) ? digest(copy) : "";
      if (found.equals(wanted)) {
        return true;
      }
      if (!written.contains(found + " " + copy.getFileName())) {
        return false;
      }
    }
    written.add(wanted + " " + copy.getFileName());
    saveList();
    Files.createDirectories(copies);
    AtomicFile.writeDurably(copy, table);
    return true;
  }

  private void saveList() throws IOException {
    AtomicFile.writeDurably(list, String.join("\n", written));
  }

  private static String digest(Path file) throws IOException {
    MessageDigest digest = Digest.start();
    try (OutputStream sink = new DigestOutputStream(OutputStream.nullOutputStream(), digest)) {
      Files.copy(file, sink);
    }
    return HexFormat.of().formatHex(digest.digest());
  }
}
