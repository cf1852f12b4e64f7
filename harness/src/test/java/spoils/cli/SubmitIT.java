package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static spoils.cli.Launcher.SPOILS;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spoils.FullTests;

/** Submits to a mock Slurm. */
@FullTests
class SubmitIT {
  @TempDir private Path folder;
  private Launcher shell;
  private MockSlurm slurm;
  private Path study;

  @BeforeEach
  void installMock() throws Exception {
    shell = new Launcher(folder);
    slurm = new MockSlurm(folder.resolve("mock"), shell);
    study = Spoils.study(folder, Spoils.QUICK);
  }

  @Test
  void optionsReachBothJobsAsText() throws Exception {
    String comment = "--comment=it's $(touch made) `touch made`; \"100%s\"";
    submit("--sbatch=--qos=short", "--sbatch=" + comment, "--sbatch", "--exclusive").succeeded();
    assertThat(slurm.calls())
        .hasSize(2)
        .allMatch(call -> call.contains("[--qos=short][" + comment + "][--exclusive][--"));
    assertThat(folder.resolve("out/quick/slurm/made")).doesNotExist();
  }

  @Test
  void theSubmittingJobsGrantIsNotHandedOn() throws Exception {
    shell.environment.putAll(
        Map.of("SLURM_MEM_PER_NODE", "100", "SLURM_CPUS_PER_TASK", "1", "SLURM_JOB_ID", "7"));
    submit().succeeded();
    assertThat(slurm.calls())
        .hasSize(2)
        .allSatisfy(
            call ->
                assertThat(call)
                    .contains("SLURM_JOB_ID=7")
                    .doesNotContain("SLURM_MEM", "SLURM_CPUS"));
  }

  @Test
  void variablesThatWouldUndoTheSubmissionAreNotHandedOn() throws Exception {
    shell.environment.putAll(
        Map.of(
            "SBATCH_ARRAY_INX", "1-4", "SBATCH_WAIT", "1", "SBATCH_ERROR", "e", "SBATCH_QOS", "q"));
    submit().succeeded();
    assertThat(slurm.calls())
        .hasSize(2)
        .allSatisfy(call -> assertThat(call).containsOnlyOnce("SBATCH_").contains("SBATCH_QOS=q"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theMergeJobGoesToTheClusterOfItsArray(boolean addedLater) throws Exception {
    shell.environment.put("REPLY_FORMAT", "%s;east");
    if (addedLater) {
      shell.environment.put("REFUSE", "merge");
      submit("--sbatch=--clusters=west,east").refused(1, "Slurm refused the merge job");
      shell.environment.remove("REFUSE");
    }
    submit("--sbatch=--clusters=west,east").succeeded();
    assertThat(slurm.calls())
        .hasSize(2)
        .last()
        .asString()
        .contains("[--clusters=west,east][--dependency=afterany:101][--clusters=east]");
  }

  @Test
  void queuedJobsAreNotQueuedAgain() throws Exception {
    submit().succeeded();
    assertThat(submit().succeeded().out()).contains("Nothing was submitted", "scancel 101 102");
    submit("--seed", 5).refused(2, "other settings", "scancel 101 102");
    Files.writeString(slurm.queue, Files.readString(slurm.queue).replace("PENDING", "COMPLETING"));
    submit().refused(1, "still ending");
    assertThat(slurm.calls()).hasSize(2);

    Files.createDirectories(folder.resolve("other/slurm"));
    assertThat(submit("--out", "other").succeeded().out()).contains("job array 103");
    Files.delete(slurm.queue);
    assertThat(submit().succeeded().err()).contains("warning: squeue failed");
    assertThat(slurm.calls()).hasSize(6);
  }

  @Test
  void aRefusedMergeJobCanBeAddedAlone() throws Exception {
    shell.environment.putAll(Map.of("REFUSE", "merge", "REASON", "QOSMaxSubmitJobPerUserLimit"));
    Spoils refused = submit();
    refused.refused(
        1, "QOSMaxSubmitJobPerUserLimit", "101 is queued and will run", "spoils merge ");
    assertThat(refused.err()).doesNotContain("submission failed");

    shell.environment.remove("REFUSE");
    submit().succeeded();
    assertThat(slurm.calls()).hasSize(2).last().asString().contains("[--dependency=afterany:101]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Welcome; 40 hours left\\n%s",
        "%s;east\\nWelcome",
        "Welcome\\nSubmitted batch job %s"
      })
  void aBannerIsShownAndNotTakenForTheJobId(String reply) throws Exception {
    shell.environment.putAll(Map.of("REPLY_FORMAT", reply, "BANNER", "Down on day\\n7\\n"));
    assertThat(submit().succeeded().out())
        .contains("Welcome", "Down on day", "array 101:", "job 102 ");
    assertThat(slurm.calls().getLast()).contains("[--dependency=afterany:101]");
  }

  @Test
  void anUnclearJobIdIsNotGuessed() throws Exception {
    shell.environment.put("REPLY_FORMAT", "%s\\n2030");
    submit().refused(1, "no clear job id");
    assertThat(slurm.calls()).hasSize(1);
    submit().succeeded();
    assertThat(slurm.calls()).hasSize(2).last().asString().contains("[--dependency=afterany:101]");
  }

  @Test
  void aRefusedArrayNamesTheLimitAndGetsNoMergeJob() throws Exception {
    shell.environment.putAll(
        Map.of("REFUSE", "array", "REASON", "Invalid job array specification"));
    submit().refused(1, "the submission failed", "MaxArraySize");
    assertThat(slurm.calls()).isEmpty();
  }

  @Test
  void aJobsMemoryLimitStopsARunButNotADryRun() throws Exception {
    shell.environment.put("SLURM_MEM_PER_NODE", "100");
    shell.call(SPOILS, "run", study).refused(2, "there is 105 MB");
    Spoils dry = shell.call(SPOILS, "run", study, "--dry-run").succeeded();
    assertThat(dry.out()).contains("Estimated memory");
    assertThat(dry.err()).contains("warning: this would not run here", "there is 105 MB");
  }

  private Spoils submit(Object... flags) throws Exception {
    Object[] words = {SPOILS, "submit", study, "--shards", 3};
    return shell.call(Stream.of(words, flags).flatMap(Arrays::stream).toArray());
  }

  @Test
  void memoryIsCheckedForTheWorkersThatStart() throws Exception {
    shell.environment.putAll(
        Map.of("SLURM_MEM_PER_NODE", "250", "SPOILS_JAVA_OPTS", "-XX:ActiveProcessorCount=2"));
    shell
        .call(SPOILS, "run", study, "--runs", 40, "--threads", 128, "--no-report")
        .succeeded("on 2 threads");
  }
}
