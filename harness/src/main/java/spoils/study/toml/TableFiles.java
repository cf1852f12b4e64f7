package spoils.study.toml;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.tomlj.TomlArray;
import spoils.files.TextFile;
import spoils.market.table.PayoffCsv;
import spoils.settings.Value;
import spoils.text.BadInput;

/** Reads the payoff tables that a study's {@code file} key names. */
final class TableFiles {
  /** The limit for the tables of one study together. */
  static final int MAX_BYTES = 32 << 20;

  /** Finds the file for a path as the study wrote it. */
  interface Finder {
    Path find(String path) throws IOException;
  }

  private static final String EXAMPLE = "write file = \"game.csv\" under [market]";

  private final Finder finder;
  private final Mistakes mistakes;
  private final Consumer<String> warnings;
  private final Map<String, Value> loaded = new HashMap<>();
  private int bytesLeft = MAX_BYTES;

  TableFiles(Finder finder, Mistakes mistakes, Consumer<String> warnings) {
    this.warnings = warnings;
    this.finder = finder;
    this.mistakes = mistakes;
  }

  /** The tables that the entry names, or none if it has a mistake. */
  List<Value> read(Section.Entry entry) {
    List<Object> paths =
        entry.value() instanceof TomlArray array && !array.isEmpty()
            ? array.toList()
            : List.of(entry.value());
    List<Value> tables = new ArrayList<>();
    try {
      for (Object each : paths) {
        if (!(each instanceof String path) || path.isBlank()) {
          throw new BadInput(
              "must name a CSV or .nfg file, or be a list of such names; " + EXAMPLE);
        }
        Value table = loaded.computeIfAbsent(path, this::load);
        if (tables.contains(table)) {
          throw new BadInput(
              "%s holds the same game as %s; keep one"
                  .formatted(path, tables.get(tables.indexOf(table)).text()));
        }
        tables.add(table);
      }
      return tables;
    } catch (BadInput bad) {
      String.valueOf(bad.getMessage())
          .lines()
          .forEach(line -> mistakes.add(entry.line(), entry.key(), line));
      return List.of();
    }
  }

  private Value load(String path) {
    try {
      Path file = finder.find(path);
      if (Files.exists(file) && !Files.isRegularFile(file)) {
        throw new BadInput(file + " is not a file; name a CSV file");
      }
      String text = TextFile.decode(file.toString(), bytes(file), "CSV");
      return PayoffCsv.load(path, file.toString(), text, warnings);
    } catch (NoSuchFileException missing) {
      throw new BadInput(
          "there is no file " + missing.getFile() + "; a path starts from the study file's folder");
    } catch (AccessDeniedException denied) {
      throw new BadInput("cannot read " + path + ": permission denied");
    } catch (IOException | InvalidPathException unreadable) {
      throw new BadInput("cannot read " + path + ": " + unreadable.getMessage());
    }
  }

  private byte[] bytes(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(bytesLeft + 1);
      if (bytes.length > bytesLeft) {
        throw new BadInput(
            "%s takes the study's tables over the limit of %s MiB; use fewer actions or fewer tables"
                .formatted(file, MAX_BYTES >> 20));
      }
      bytesLeft -= bytes.length;
      return bytes;
    }
  }
}
