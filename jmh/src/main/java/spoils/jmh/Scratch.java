package spoils.jmh;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A temporary folder, and the programs that run in it. */
final class Scratch implements AutoCloseable {
  private static final int WATCH_MILLIS = 50;

  private final Path folder;

  Scratch() throws IOException {
    folder = Files.createTempDirectory("spoils-bench");
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  /** Runs a program to its end, and returns the lines that it printed on stdout. */
  List<String> call(Object... words) throws IOException, InterruptedException {
    return watch(_ -> {}, words);
  }

  /** The same, while {@code watcher} is shown the process many times a second. */
  List<String> watch(Consumer<Process> watcher, Object... words)
      throws IOException, InterruptedException {
    Path out = Files.createTempFile(folder, "out", ".txt");
    Path err = Files.createTempFile(folder, "err", ".txt");
    List<String> command = Arrays.stream(words).map(Object::toString).toList();
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    while (!process.waitFor(WATCH_MILLIS, TimeUnit.MILLISECONDS)) {
      watcher.accept(process);
    }
    if (process.exitValue() != 0) {
      List<String> said = Files.readAllLines(err);
      throw new IOException(
          command.getFirst() + " failed" + (said.isEmpty() ? "" : ": " + said.getLast()));
    }
    return Files.readAllLines(out);
  }

  static void delete(Path tree) throws IOException {
    try (Stream<Path> files = Files.walk(tree)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }

  @Override
  public void close() throws IOException {
    delete(folder);
  }
}
