package spoils.study.toml;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import spoils.files.Shipped;
import spoils.files.TextFile;
import spoils.study.Limits;
import spoils.study.Study;
import spoils.text.BadInput;
import spoils.text.Spelling;

/**
 * The text of a study, whichever way it was saved.
 *
 * @param origin the file, as the user named it
 * @param stem the name of a study that gives itself none
 */
public record StudyText(String origin, String stem, String text) {
  /** A built-in study by its name in any letter case, or else a file. */
  public static StudyText find(String nameOrFile) {
    if (BuiltInStudies.NAMES.contains(nameOrFile.toLowerCase(Locale.ROOT))) {
      return builtIn(nameOrFile);
    }
    try {
      Path file = Path.of(nameOrFile);
      if (Files.isDirectory(file)) {
        throw new BadInput(nameOrFile + " is a folder; name a study file or a built-in study");
      }
      if (!Files.exists(file)) {
        for (String ending : List.of(".txt", ".TXT", ".toml", ".toml.txt")) {
          if (Files.isRegularFile(Path.of(nameOrFile + ending))) {
            throw new BadInput(
                "there is no file %1$s, but there is %1$s%2$s, whose ending may be hidden; write %1$s%2$s"
                    .formatted(nameOrFile, ending));
          }
        }
        throw new BadInput(
            "there is no file or built-in study "
                + nameOrFile
                + "; "
                + Spelling.suggest(nameOrFile, BuiltInStudies.NAMES));
      }
      try (InputStream in = Files.newInputStream(file)) {
        String stem = String.valueOf(file.getFileName()).replaceFirst("(?i)(\\.toml|\\.txt)+$", "");
        return decode(nameOrFile, stem, in.readNBytes(Limits.FILE_BYTES + 1));
      }
    } catch (AccessDeniedException denied) {
      throw new BadInput("cannot read " + nameOrFile + ": permission denied");
    } catch (IOException | InvalidPathException unreadable) {
      throw new BadInput("cannot read " + nameOrFile + ": " + unreadable.getMessage());
    }
  }

  public static StudyText builtIn(String name) {
    String known = name.toLowerCase(Locale.ROOT);
    if (!BuiltInStudies.NAMES.contains(known)) {
      throw new BadInput(
          "there is no built-in study "
              + name
              + "; "
              + Spelling.suggest(name, BuiltInStudies.NAMES));
    }
    return new StudyText(
        known, known, Shipped.text(StudyText.class, known + ".toml").orElseThrow());
  }

  /** The study's name, whatever mistakes its keys have. */
  public String name() {
    return new StudyReader(this, TableLocator.BESIDE_STUDY, _ -> {}).studyName();
  }

  /** Resolves the text, or throws {@link BadInput} with every mistake in it. */
  public Study parse() {
    return parse(TableLocator.BESIDE_STUDY, _ -> {});
  }

  /** The same, with payoff tables from where {@code locator} finds them, and with warnings. */
  public Study parse(TableLocator locator, Consumer<String> warnings) {
    return new StudyReader(this, locator, warnings).read();
  }

  static StudyText decode(String origin, String stem, byte[] bytes) {
    if (bytes.length > Limits.FILE_BYTES) {
      throw new BadInput(
          "%s is over the limit of %s KiB for a study file; write long lists as { from, to, step }"
              .formatted(origin, Limits.FILE_BYTES / 1024));
    }
    return new StudyText(origin, stem, TextFile.decode(origin, bytes, "plain text"));
  }
}
