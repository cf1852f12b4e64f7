package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spoils.Rows;

/** The replay of one run. */
class InspectRunTest {
  @TempDir private Path folder;

  @Test
  void inspectReplaysARunAndNoticesAChangedRow() throws IOException {
    Path out = folder.resolve("out");
    Spoils.run(Spoils.study(folder, Spoils.QUICK), out).succeeded();
    assertThat(Spoils.succeed("inspect", out, "--cell", 2, "--run", 3).out())
        .contains("matches the stored row", "Limit cycle");
    Path shown = out.resolve("inspect/cell-2-run-3");
    var policy = Rows.of(shown.resolve("policies.csv")).get(11);
    assertThat(policy.get("lag1_quantity_1") + " " + policy.get("lag1_quantity_2"))
        .isEqualTo("15 18");
    var best =
        Rows.of(shown.resolve("q_2.csv")).subList(99, 108).stream()
            .max(Comparator.comparingDouble(row -> Rows.number(row, "q")));
    assertThat(best.orElseThrow().get("quantity")).isEqualTo(policy.get("quantity_2"));
    assertThat(Files.readString(shown.resolve("inspect.html")).split("<img", -1)).hasSize(6);
    Spoils.call("inspect", out, "--cell", 4, "--run", 1).refused(2, "from 1 to 3");
    Path runs = out.resolve("runs.csv");
    Files.writeString(runs, Files.readString(runs).replace("\n2,3,", "\n2,3,9"));
    Spoils.call("inspect", out, "--cell", 2, "--run", 3).refused(1, "differs from the stored run");
  }
}
