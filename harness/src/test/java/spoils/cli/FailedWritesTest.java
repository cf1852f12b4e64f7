package spoils.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Text that could not be printed is a failure. */
class FailedWritesTest {
  private static final class FullDisk extends OutputStream {
    @Override
    public void write(int one) throws IOException {
      write(new byte[1], 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
      throw new IOException("No space left on device");
    }
  }

  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {"studies main", "--version", "run --help", "submit main --shards 2 --print"})
  void lostOutputGetsAMessageAndStatus1(String words) {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    assertThat(call(new FullDisk(), err, words.split(" "))).isOne();
    assertThat(err.toString(UTF_8))
        .endsWith("spoils: cannot write to standard output: No space left on device\n");
  }

  @Test
  void aFullLogFailsTheCommandButNotItsWork() throws IOException {
    String study = Spoils.study(folder, Spoils.QUICK).toString();
    Path out = folder.resolve("out");
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    assertThat(call(printed, new FullDisk(), "run", study, "--no-report", "--out", out.toString()))
        .isOne();
    assertThat(out.resolve("cells.csv")).isNotEmptyFile();
    assertThat(printed.toString(UTF_8)).contains("Periods a run");
  }

  private static int call(OutputStream out, OutputStream err, String... words) {
    return Main.run(List.of(words), new Console(new Printer(out), new Printer(err), false), 1);
  }
}
