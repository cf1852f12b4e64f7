package spoils.store;

import com.google.gson.stream.JsonReader;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Which of a study's successive lists of cells a manifest holds. A folder and its shards count
 * together, so the newest is known without trusting clocks or the dates of copied files.
 *
 * @param number 0 until the cells first change
 */
record Revision(int number, String fingerprint) {
  static final String KEY = "revision";

  /** Reads only the head of a manifest, whose study may be large. Empty if that is unreadable. */
  static Optional<Revision> of(Folder folder) {
    try (JsonReader json =
        new JsonReader(Files.newBufferedReader(folder.path().resolve(Manifest.FILE)))) {
      int number = 0;
      json.beginObject();
      while (json.hasNext()) {
        switch (json.nextName()) {
          case KEY -> number = json.nextInt();
          case "fingerprint" -> {
            return Optional.of(new Revision(number, json.nextString()));
          }
          default -> json.skipValue();
        }
      }
      return Optional.empty();
    } catch (IOException | IllegalStateException | NumberFormatException unreadable) {
      return Optional.empty();
    }
  }

  static int numberOf(Folder folder) {
    return of(folder).map(Revision::number).orElse(0);
  }

  /** The revisions with the highest number in a whole folder and its shards. */
  static Set<Revision> newest(Folder whole) throws IOException {
    List<Revision> all =
        Stream.concat(Stream.of(whole), whole.shards().stream())
            .flatMap(folder -> of(folder).stream())
            .toList();
    int highest = all.stream().mapToInt(Revision::number).max().orElse(0);
    return all.stream().filter(each -> each.number == highest).collect(Collectors.toSet());
  }

  /** The number that makes {@code wanted} the newest. */
  static int next(Folder whole, Manifest wanted) throws IOException {
    return newest(whole).stream()
        .mapToInt(each -> each.number + (each.fingerprint.equals(wanted.fingerprint()) ? 0 : 1))
        .max()
        .orElse(0);
  }
}
