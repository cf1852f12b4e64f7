package spoils.store.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import spoils.files.Outputs;
import spoils.store.manifest.Provenance;
import spoils.text.BadInput;

/**
 * {@code runs.kernel}: whether the plain or the tuned kernel played a log's runs. The manifest says
 * so too, but the two must not mix even after a damaged manifest has been moved away.
 */
final class KernelMark {
  private static final String FILE = "runs.kernel";

  private KernelMark() {}

  static void write(Outputs outputs, Provenance provenance) throws IOException {
    if (!read(outputs.folder()).equals(word(provenance))) {
      outputs.writeDurably(FILE, word(provenance) + "\n");
    }
  }

  /** Refuses a log with no manifest, unless it is known to be of the wanted kernel. */
  static void check(Path folder, Provenance wanted) throws IOException {
    Path file = folder.resolve(FILE);
    String stored = read(folder);
    if (!stored.equals("plain") && !stored.equals("tuned")) {
      throw new BadInput(
          "%s has runs, but nothing says which kernel played them; restore its manifest, or write the word tuned into %s (plain, if they were run with --kernel plain)"
              .formatted(folder, file));
    }
    if (!stored.equals(word(wanted))) {
      throw new BadInput(
          "%s holds runs of the %s kernel, which may break a tie otherwise than the %s one; name another folder with --out"
              .formatted(folder, stored, word(wanted)));
    }
  }

  private static String read(Path folder) throws IOException {
    Path file = folder.resolve(FILE);
    return Files.isRegularFile(file) ? new String(Files.readAllBytes(file), UTF_8).strip() : "";
  }

  static String word(Provenance provenance) {
    return provenance.plain() ? "plain" : "tuned";
  }
}
