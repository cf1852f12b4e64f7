package spoils.store.manifest;

import com.google.gson.stream.JsonReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import spoils.files.Digest;
import spoils.text.Names;

/**
 * Which of a study's successive versions a manifest holds. A folder and its shards count together,
 * so the newest is known without trusting clocks or the dates of copied files. The numbers of
 * unrelated folders say nothing about each other.
 *
 * @param number 0 until the cells or the name first change
 * @param cells the start of the study's fingerprint
 * @param name a digest of the study's name
 */
public record Revision(int number, String cells, String name) {
  static final String KEY = "revision";

  private static final int DIGITS = 16;

  public static Revision of(int number, Manifest manifest) {
    return of(number, manifest.fingerprint(), manifest.study().name());
  }

  private static Revision of(int number, String fingerprint, String name) {
    return new Revision(
        number,
        fingerprint.substring(0, Math.min(fingerprint.length(), DIGITS)),
        Digest.of(Names.composed(name)).substring(0, DIGITS));
  }

  /** Reads only the head of a manifest, whose study may be large. Empty if that is unreadable. */
  public static Optional<Revision> read(Path folder) {
    try (JsonReader json = new JsonReader(Files.newBufferedReader(folder.resolve(Manifest.FILE)))) {
      int number = 0;
      String fingerprint = "";
      json.beginObject();
      while (json.hasNext()) {
        switch (json.nextName()) {
          case KEY -> number = json.nextInt();
          case "fingerprint" -> fingerprint = json.nextString();
          case "study" -> json.beginObject();
          case "name" -> {
            return Optional.of(of(number, fingerprint, json.nextString()));
          }
          default -> json.skipValue();
        }
      }
      return Optional.empty();
    } catch (IOException | IllegalStateException | NumberFormatException unreadable) {
      return Optional.empty();
    }
  }

  public static int numberOf(Path folder) {
    return read(folder).map(Revision::number).orElse(0);
  }

  /** Those with the highest number. There are several only if writers could not see each other. */
  public static List<Revision> newest(List<Revision> all) {
    int highest = all.stream().mapToInt(Revision::number).max().orElse(0);
    return all.stream().filter(each -> each.number == highest).distinct().toList();
  }

  /** The revision that makes {@code wanted} the newest of {@code all}. */
  public static Revision next(List<Revision> all, Manifest wanted) {
    return of(
        newest(all).stream()
            .mapToInt(each -> each.number + (each.holds(wanted) ? 0 : 1))
            .max()
            .orElse(0),
        wanted);
  }

  /** Whether it has the cells and the name of this manifest. */
  public boolean holds(Manifest manifest) {
    return equals(of(number, manifest));
  }

  /**
   * Whether both are of one study, which may change its cells or its name, but not both at once.
   */
  boolean isRelatedTo(Revision other) {
    return cells.equals(other.cells) || name.equals(other.name);
  }
}
