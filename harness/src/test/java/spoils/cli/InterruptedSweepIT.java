package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static spoils.cli.Launcher.SPOILS;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spoils.FullTests;
import spoils.Rows;

/** A sweep that a signal or a full disk ends. */
@FullTests
class InterruptedSweepIT {
  @TempDir private Path folder;

  private Launcher shell;

  private Path study;

  private Path out;

  @BeforeEach
  void prepare() throws Exception {
    shell = new Launcher(folder);
    study = Spoils.study(folder, Spoils.QUICK);
    out = folder.resolve("out");
  }

  @ParameterizedTest
  @ValueSource(strings = {"TERM", "KILL"})
  void aKilledSweepResumesToTheSameBytes(String signal) throws Exception {
    Launcher.Started endless = shell.start(SPOILS, "run", study, "--runs", 1_000_000, "--out", out);
    try {
      Launcher.await("runs are stored", () -> Launcher.size(out.resolve("runs.bin")) > 5000);
      Spoils.run(study, out).refused(2, "another spoils is writing");
      shell.call("sh", "-c", "kill -s " + signal + " " + endless.process().pid()).succeeded();
      Spoils killed = endless.finish();
      assertThat(killed.status()).isNotZero();
      assertThat(killed.err().contains("the same command resumes"))
          .isEqualTo(signal.equals("TERM"));
    } finally {
      endless.process().destroyForcibly();
    }
    assertResumes();
  }

  @Test
  void aDiskThatTakesNoMoreIsNamedAndTheSweepResumes() throws Exception {
    shell.call(SPOILS, "--version").succeeded();
    shell
        .call(
            "sh",
            "-c",
            "ulimit -f 20; exec \"$@\"",
            "sh",
            SPOILS,
            "run",
            study,
            "--runs",
            200,
            "--out",
            out)
        .refused(1, "cannot write", "runs.bin", "stored runs are safe");
    assertResumes();
  }

  private void assertResumes() throws Exception {
    Spoils.run(study, out, "--runs", 200).succeeded("stored already");
    Spoils.run(study, folder.resolve("unbroken"), "--runs", 200).succeeded();
    assertThat(Rows.texts(out)).isEqualTo(Rows.texts(folder.resolve("unbroken")));
  }
}
