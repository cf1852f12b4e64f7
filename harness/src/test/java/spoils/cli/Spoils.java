package spoils.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;

/** What a command printed, and its exit status. */
record Spoils(int status, String out, String err) {
  /** Three cells whose runs take a millisecond. */
  static final String QUICK =
      """
      name = "quick"
      runs = 12
      [market]
      quantities = { from = 12, to = 36, step = 3 }
      costs = [[19, 19], [13, 25], [7, 31]]
      [learning]
      beta = 2e-4
      stable_periods = 2000
      """;

  /** Any warning but those of artefacts, which small and fast studies earn. */
  static final String OTHER_WARNING = "(?i)warning(?!: possible artefact)";

  /** Runs a command in this JVM. */
  static Spoils call(Object... words) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Main.run(
            Arrays.stream(words).map(Object::toString).toList(),
            new Console(new Printer(out), new Printer(err), false),
            // Every thread that a test asks for is started, however few CPUs there are.
            Arguments.MAX_THREADS);
    return new Spoils(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  static Spoils succeed(Object... words) {
    return call(words).succeeded();
  }

  /** Runs a study with no report. */
  static Spoils run(Path study, Path out, Object... flags) {
    Object[] words = {"run", study, "--no-report", "--out", out};
    return call(Stream.of(words, flags).flatMap(Arrays::stream).toArray());
  }

  static Path study(Path folder, String text) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "study", ".toml"), text);
  }

  /** Asserts that it ended well, and said these things on the way. */
  Spoils succeeded(String... notes) {
    assertThat(status).as(err).isZero();
    if (notes.length > 0) {
      assertThat(err).contains(notes).doesNotContain("\tat ", "Exception");
    }
    return this;
  }

  /** Asserts that it failed with this status, and named the cause without a stack trace. */
  void refused(int expected, String... cause) {
    assertThat(status).as(err).isNotZero().isEqualTo(expected);
    assertThat(err).contains(cause).doesNotContain("\tat ", "Exception");
  }
}
