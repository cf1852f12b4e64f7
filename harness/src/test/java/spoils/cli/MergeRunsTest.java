package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spoils.Rows;

class MergeRunsTest {
  @TempDir private Path folder;

  @Test
  void shardsOfDifferentRunsJoinAtTheNumberAskedFor() throws IOException {
    Path study = Spoils.study(folder, Spoils.QUICK);
    Path out = folder.resolve("out");
    Spoils.run(study, out, "--shard", "1/2").succeeded();
    Spoils.call("merge", out, "--out", out, "--runs", 6).refused(2, "2/2 (9 runs)", "--runs 6 and");
    Spoils.run(study, out, "--shard", "2/2", "--runs", 6).succeeded();
    Spoils.call("merge", out, "--out", out).refused(2, "2/2 (9 runs)", "complete with --runs 6");
    assertThat(
            Spoils.succeed("submit", study, "--shards", 2, "--runs", 6, "--out", out, "--print")
                .out())
        .contains(" merge " + out + " --runs 6 ")
        .doesNotContain("--array");

    Spoils.succeed("merge", out, "--out", out, "--runs", 6, "--no-report");
    Spoils.run(study, folder.resolve("six"), "--runs", 6).succeeded();
    assertThat(Rows.texts(out)).isEqualTo(Rows.texts(folder.resolve("six")));

    // The first shard's other runs were kept.
    Spoils.run(study, out, "--shard", "2/2").succeeded();
    Spoils.succeed("merge", out, "--out", out, "--no-report");
    Spoils.run(study, folder.resolve("twelve")).succeeded();
    assertThat(Rows.texts(out)).isEqualTo(Rows.texts(folder.resolve("twelve")));
  }
}
