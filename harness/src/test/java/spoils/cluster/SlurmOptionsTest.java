package spoils.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import spoils.kernel.KernelChoice;
import spoils.run.Footprint;
import spoils.study.Study;
import spoils.study.toml.StudyText;
import spoils.text.BadInput;

class SlurmOptionsTest {
  /** Each thread needs about 1.8 GB. */
  private static final Study LARGE =
      new StudyText(
              "s",
              "s",
              "market.quantities = {from = 0, to = 39, step = 1}\n"
                  + "learning = {memory = 2, beta = 4e-6}")
          .parse();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --array=1-2 | cannot pass --array
          --dep=afterok:1 | cannot pass --dependency
          --wait | cannot pass --wait
          --test-only | cannot pass --test-only
          --chdir=x | cannot pass --chdir
          -a1 | one long option
          --qos short | one long option
          -- | one long option
          --mem=4G --mem=8G | given twice
          --mem=4G --mem-per-cpu=4G | not both
          --mem=1G | would get 1.1 GB; ask for --mem
          --mem=1024 | would get 1.1 GB
          --mem=1048576k | would get 1.1 GB
          --mem=2GB --cpus-per-task=5 | a task on 5 CPUs
          --mem-per-cpu=1G --cpus-per-task=4 | would get 4.3 GB; ask for --sbatch=--mem-per-cpu=
          """)
  void optionsThatCannotWorkAreRefused(String words, String cause) {
    assertThatThrownBy(() -> check(words)).isInstanceOf(BadInput.class).hasMessageContaining(cause);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--wait-all-nodes=1 --no-requeue --nodes=1",
        "--mem=0",
        "--mem=999999999999T",
        "--mem=8G --cpus-per-task=4",
        "--mem-per-cpu=2G --cpus-per-task=64",
        "--mem-per-cpu=1G --exclusive"
      })
  void otherOptionsPass(String words) {
    assertThatCode(() -> check(words)).doesNotThrowAnyException();
  }

  @ParameterizedTest
  @ValueSource(strings = {"mem", "mem-per-cpu"})
  void theAdvisedRequestIsTheLeastThatPasses(String name) {
    String request = "--cpus-per-task=3 --" + name + "=";
    String advice = String.valueOf(catchThrowable(() -> check(request + "1")).getMessage());
    int least = Integer.parseInt(advice.replaceFirst(".*[ =](\\d+)M or more", "$1"));
    check(request + least);
    assertThatThrownBy(() -> check(request + (least - 1))).isInstanceOf(BadInput.class);
  }

  @Test
  void theMergeJobCountsTooAndALargeNeedIsNamedUnasked() {
    Study wide =
        new StudyText("s", "s", "learning.alpha = { from = 0.1, to = 0.9, count = 1000 }").parse();
    String enoughForATask =
        "--mem=" + Math.ceilDiv(Footprint.of(wide, KernelChoice.AUTO).bytes(1), 1 << 20);
    assertThatThrownBy(
            () ->
                new SlurmOptions(List.of(enoughForATask))
                    .checkMemory(wide, KernelChoice.AUTO, _ -> {}))
        .hasMessageStartingWith("the merge job on 1 CPU");

    List<String> warnings = new ArrayList<>();
    new SlurmOptions(List.of()).checkMemory(wide, KernelChoice.AUTO, warnings::add);
    new SlurmOptions(List.of("--mem=0")).checkMemory(LARGE, KernelChoice.AUTO, warnings::add);
    assertThat(warnings).isEmpty();
    new SlurmOptions(List.of()).checkMemory(LARGE, KernelChoice.AUTO, warnings::add);
    assertThat(warnings).singleElement().asString().contains("a task on 1 CPU", "ask for --mem ");
  }

  private static void check(String words) {
    new SlurmOptions(List.of(words.split(" (?=--)")))
        .checkMemory(LARGE, KernelChoice.AUTO, _ -> {});
  }
}
