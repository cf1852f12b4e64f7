package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spoils.FullTests;

/** Kills a real process while it converts a log of format 1. */
@FullTests
class KilledMigrationIT {
  private static final Path FIXTURE =
      Path.of("src/test/resources/format-1/cournot").toAbsolutePath();

  /** Enough that the conversion outlasts the time from seeing it to killing it. */
  private static final int RECORDS = 200_000;

  private static final int MAX_TRIES = 5;

  @TempDir private Path folder;

  @Test
  void everyRunSurvives() throws Exception {
    Path out = Files.createDirectory(folder.resolve("out"));
    Path study = FIXTURE.resolve("study.toml");
    byte[] before = longLog();
    for (int tries = 0; !killDuringMigration(study, out, before); tries++) {
      assertThat(tries).as("a kill came in time").isLessThan(MAX_TRIES);
    }
    assertThat(Arrays.equals(Files.readAllBytes(out.resolve("runs.bin")), before))
        .as("the old log is whole")
        .isTrue();

    Spoils.run(study, out).succeeded("All runs are stored");
    Fixtures.assertKeeps(FIXTURE.resolve("runs.csv"), out.resolve("runs.csv"));
    assertThat(Set.copyOf(RawLog.read(out.resolve("runs.bin"))).size()).isEqualTo(RECORDS);
    assertThat(out).isDirectoryNotContaining("glob:**.{new,partial}");
  }

  /** Returns whether the process died with the new log begun and not yet in place. */
  private boolean killDuringMigration(Path study, Path out, byte[] log) throws Exception {
    Files.write(out.resolve("manifest.json"), Files.readAllBytes(FIXTURE.resolve("manifest.json")));
    Files.write(out.resolve("runs.bin"), log);
    Path copy = out.resolve(".runs.bin.partial");
    Launcher.Started started =
        new Launcher(folder).start(Launcher.SPOILS, "run", study, "--out", out, "--no-report");
    while (started.process().isAlive() && copy.toFile().length() == 0) {
      Thread.sleep(1);
    }
    started.process().destroyForcibly();
    started.finish();
    return Files.exists(copy);
  }

  /** The released log, and then its first record again and again under later run numbers. */
  private static byte[] longLog() throws IOException {
    byte[] released = Files.readAllBytes(FIXTURE.resolve("runs.bin"));
    ByteBuffer log =
        ByteBuffer.allocate(RawLog.HEADER_BYTES + RECORDS * RawLog.FORMAT_1_BYTES).put(released);
    for (int run = 100; log.hasRemaining(); run++) {
      int at = log.position();
      log.put(released, RawLog.HEADER_BYTES, RawLog.FORMAT_1_BYTES).putInt(at + Integer.BYTES, run);
      log.putInt(
          log.position() - Integer.BYTES, RawLog.checksum(log.array(), at, RawLog.FORMAT_1_BYTES));
    }
    return log.array();
  }
}
