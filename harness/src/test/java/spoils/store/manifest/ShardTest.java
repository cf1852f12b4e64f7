package spoils.store.manifest;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spoils.study.Study;
import spoils.study.toml.StudyText;

/** How runs are dealt to shards. */
class ShardTest {
  @ParameterizedTest
  @CsvSource({"20, 20, 100", "3, 3000, 1", "3, 3000, 7", "3, 3000, 5000", "8, 5, 8", "23, 1, 5"})
  void everyRunHasOneShardAndEveryCellIsSplitEvenly(int cells, int runs, int count) {
    String text = "runs = %s\nlearning.alpha = { from = 0.1, to = 0.9, count = %s }";
    Study study = new StudyText("s", "s", text.formatted(runs, cells)).parse();
    int dealt = 0;
    for (int index = 1; index <= count; index++) {
      Shard shard = new Shard(index, count);
      BitSet slots = shard.slots(study);
      assertThat(slots.cardinality())
          .isBetween(cells * runs / count, Math.ceilDiv(cells * runs, count));
      assertThat(slots.get(runs, 2 * runs).cardinality())
          .isBetween(runs / count, Math.ceilDiv(runs, count));
      assertThat(slots.stream().mapToObj(slot -> Shard.of(slot / runs, cells, slot % runs, count)))
          .isSubsetOf(List.of(shard));
      dealt += slots.cardinality();
    }
    assertThat(dealt).isEqualTo(study.totalRuns());
  }

  @Test
  void noTwoShardsDifferByMoreThanOneRun() {
    for (int count = 1; count <= 24; count++) {
      for (int cells = 1; cells <= 50; cells++) {
        int[] loads = new int[count];
        for (int run = 0; run <= count; run++) {
          for (int cell = 0; cell < cells; cell++) {
            loads[Shard.of(cell, cells, run, count).index() - 1]++;
          }
          IntSummaryStatistics spread = Arrays.stream(loads).summaryStatistics();
          assertThat(spread.getMax() - spread.getMin())
              .as("%s cells of %s runs in %s shards", cells, run + 1, count)
              .isLessThanOrEqualTo(1);
        }
      }
    }
  }
}
