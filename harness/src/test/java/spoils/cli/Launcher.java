package spoils.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/** Starts real processes, as a user's shell would. */
final class Launcher {
  static final Path PROJECT = Path.of("..").toAbsolutePath().normalize();
  static final Path SPOILS = PROJECT.resolve("spoils");
  private static final int PATIENCE_SECONDS = 120;

  /** A process and the files that take its output. */
  record Started(Process process, Path out, Path err) {
    Spoils finish() throws IOException, InterruptedException {
      try {
        assertThat(process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)).as("it ended").isTrue();
        return new Spoils(process.exitValue(), text(out), text(err));
      } finally {
        process.destroyForcibly();
      }
    }

    private static String text(Path file) throws IOException {
      return new String(Files.readAllBytes(file), UTF_8);
    }
  }

  final Map<String, String> environment =
      new HashMap<>(Map.of("JAVA_HOME", System.getProperty("java.home")));
  private final Path folder;

  Launcher(Path folder) {
    this.folder = folder;
  }

  Started start(Object... words) throws IOException {
    Path out = Files.createTempFile(folder, "out", ".txt");
    Path err = Files.createTempFile(folder, "err", ".txt");
    ProcessBuilder builder =
        new ProcessBuilder(Arrays.stream(words).map(Object::toString).toList());
    builder.environment().putAll(environment);
    return new Started(
        builder
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start(),
        out,
        err);
  }

  Spoils call(Object... words) throws IOException, InterruptedException {
    return start(words).finish();
  }

  static void await(String what, Callable<Boolean> condition) throws Exception {
    for (int tries = 0; !condition.call(); tries++) {
      assertThat(tries).as("waiting until " + what).isLessThan(20 * PATIENCE_SECONDS);
      Thread.sleep(50);
    }
  }

  /** Writes a shell script that stands in for a tool. */
  static Path script(Path file, String body) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, "#!/bin/sh\n" + body + "\n");
    assertThat(file.toFile().setExecutable(true)).isTrue();
    return file;
  }

  /** Makes a JDK whose java prints its arguments and then LC_ALL, one a line. */
  static Path fakeJdk(Path home, String version) throws IOException {
    script(home.resolve("bin/java"), "printf '%s\\n' \"$@\" \"LC_ALL=${LC_ALL:-}\"");
    script(home.resolve("bin/javac"), "");
    Files.writeString(home.resolve("release"), "JAVA_VERSION=\"" + version + "\"\n");
    return home;
  }

  /** Puts a stand-in for a tool first on the PATH. */
  void fake(String tool, String body) throws IOException {
    Path bin = script(folder.resolve("fakes").resolve(tool), body).getParent();
    environment.put("PATH", bin + ":" + System.getenv("PATH"));
  }

  static long size(Path file) throws IOException {
    return Files.exists(file) ? Files.size(file) : 0;
  }
}
