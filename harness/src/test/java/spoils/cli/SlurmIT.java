package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static spoils.cli.Launcher.PROJECT;
import static spoils.cli.Launcher.SPOILS;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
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
    shell.environment.put("SPOILS", SPOILS.toString());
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

  @Test
  void aSecondSubmitSeesTheQueueAndTasksSeeTheirMemory() throws Exception {
    Path study = Spoils.study(folder, Spoils.QUICK);
    Path out = folder.resolve("it's here");
    Path link = Files.createSymbolicLink(folder.resolve("link"), out);
    Spoils.run(study, out, "--shard", "1/2").succeeded();

    // Held jobs stay in the queue however fast or slow the machine is.
    submit(study, out, "--shards", 2, "--runs", 6, "--sbatch=--hold", "--mem", "1G").succeeded();
    assertThat(submit(study, link, "--shards", 2, "--runs", 6).succeeded().out())
        .contains("Nothing was submitted");
    List<String> jobs = shell.call("squeue", "-h", "-o", "%F").succeeded().out().lines().toList();
    assertThat(jobs).hasSize(2);
    shell.call("scontrol", "release", String.join(",", jobs)).succeeded();
    shell
        .call(
            "sbatch", "--mem-per-cpu=100M", "--output=small.log", "--wrap", "\"$SPOILS\" run main")
        .succeeded();
    awaitEmptyQueue();
    assertThat(folder.resolve("small.log")).content().contains("there is 105 MB");
    Spoils.run(study, folder.resolve("alone"), "--runs", 6).succeeded();
    assertThat(Rows.texts(out)).isEqualTo(Rows.texts(folder.resolve("alone")));

    submit(study, out, "--shards", 1001, "--runs", 2000).refused(1, "MaxArraySize");
  }

  private Spoils submit(Path study, Path out, Object... flags) throws Exception {
    Object[] words = {SPOILS, "submit", study, "--no-report", "--out", out};
    return shell.call(Stream.of(words, flags).flatMap(Arrays::stream).toArray());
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
