package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static spoils.cli.Launcher.PROJECT;
import static spoils.cli.Launcher.SPOILS;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spoils.Rows;

/** Submits to a real Slurm, which runs on loopback for the length of the test. */
@Tag("system")
class SlurmIT {
  private static final Path SLURM = PROJECT.resolve("scripts/slurm-loopback");
  private static final int RUNS = 600;

  @TempDir private Path folder;
  private Launcher shell;

  @BeforeEach
  void startSlurm() throws Exception {
    shell = new Launcher(folder);
    shell.environment.put("SLURM_CONF", folder.resolve("slurm/slurm.conf").toString());
    shell.call(SLURM, "start", folder.resolve("slurm")).succeeded();
  }

  @AfterEach
  void stopSlurm() throws Exception {
    shell.call(SLURM, "stop", folder.resolve("slurm")).succeeded();
  }

  @Test
  void killedAndRequeuedTasksEndInTheBytesOfOneMachine() throws Exception {
    Path study =
        Spoils.study(
            folder, "name = '" + ReportTest.HOSTILE + "'\nlearning.beta = 5e-6\nruns = " + RUNS);
    Path out = folder.resolve("it's $(here) 100%a");
    Object[] submit = {
      SPOILS,
      "submit",
      study,
      "--shards",
      3,
      "--cpus",
      1,
      "--time",
      "0:05:00",
      "--partition",
      "loopback",
      "--account",
      "lab",
      "--out",
      out
    };

    String job =
        shell.call(submit).succeeded().out().replaceFirst("(?s).*job array (\\d+).*", "$1");
    awaitStoredRuns(out, 1);
    shell.call("scancel", "--full", "--signal=KILL", job + "_1").succeeded();
    awaitStoredRuns(out, 3);
    shell.call("scontrol", "requeue", job + "_3").succeeded();
    // Slurm holds a requeued task back for two minutes unless it is told not to.
    Launcher.await(
        "the task is back in the queue",
        () ->
            shell
                .call("squeue", "-h", "-t", "PD", "-j", job + "_3", "-o", "%T")
                .out()
                .contains("PENDING"));
    // The hold lets the node finish with the old task; a launch at once can be lost.
    shell.call("scontrol", "update", "JobId=" + job + "_3", "StartTime=now+5").succeeded();
    awaitEmptyQueue();
    assertThat(out.resolve("slurm/shard-3.log"))
        .content()
        .contains("stored already", "on 1 thread with", "is complete")
        .doesNotContain("Building");
    assertThat(out.resolve("slurm/merge.log"))
        .content()
        .contains("missing or unfinished shards: 1/3 (");

    assertThat(shell.call(submit).succeeded().out()).contains("1 of 3 shards");
    awaitEmptyQueue();
    assertThat(out.resolve("slurm/shard-1.log")).content().contains("stored already");
    assertThat(Files.size(out.resolve("report.html"))).isPositive();
    Spoils.run(study, folder.resolve("alone")).succeeded();
    assertThat(Rows.texts(out)).isEqualTo(Rows.texts(folder.resolve("alone")));

    shell
        .call(SPOILS, "submit", study, "--shards", 2, "--partition", "none")
        .refused(1, "partition");
  }

  private static void awaitStoredRuns(Path out, int shard) throws Exception {
    Path log = out.resolve("shards/" + shard + "-of-3/runs.bin");
    Launcher.await("shard " + shard + " has stored runs", () -> Launcher.size(log) > 300);
  }

  private void awaitEmptyQueue() throws Exception {
    Launcher.await(
        "the queue is empty", () -> shell.call("squeue", "-h").succeeded().out().isBlank());
  }
}
