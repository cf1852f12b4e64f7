package spoils.store;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import spoils.files.AtomicFile;
import spoils.settings.Value;
import spoils.study.Study;

/** The copies of a study's payoff tables in its results folder. */
final class TableCopies {
  private TableCopies() {}

  /** Writes those that are missing or differ. */
  static void write(Study study, Path folder) throws IOException {
    for (Value.File file : study.files()) {
      Path copies = folder.resolve(Value.File.COPIES);
      Path copy = copies.resolve(Value.File.copyName(file.text()));
      byte[] bytes = file.content().getBytes(StandardCharsets.UTF_8);
      if (!Files.isRegularFile(copy)
          || Files.size(copy) != bytes.length
          || !Arrays.equals(Files.readAllBytes(copy), bytes)) {
        Files.createDirectories(copies);
        AtomicFile.writeDurably(copy, file.content());
      }
    }
  }
}
