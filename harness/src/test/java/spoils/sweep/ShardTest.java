package spoils.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spoils.study.Study;
import spoils.study.toml.StudyText;

/** How runs are dealt to shards. */
class ShardTest {
  private static final Study STUDY =
      new StudyText(
              "s",
              "s",
"""
runs = 3000
[learning]
memory = 0
beta = 0.1
stable_periods = 50
alpha = [0.1, 0.2, 0.3]
""")
          .parse();

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 7, 5000})
  void shardsSplitEveryCellEvenly(int count) {
    int[] owners = new int[STUDY.totalRuns()];
    for (int index = 1; index <= count; index++) {
      Shard shard = new Shard(index, count);
      BitSet slots = shard.slots(STUDY);
      assertThat(slots.get(3000, 6000).cardinality())
          .isBetween(3000 / count, Math.ceilDiv(3000, count));
      slots.stream()
          .forEach(
              slot ->
                  owners[slot] +=
                      Shard.of(slot / STUDY.runs(), slot % STUDY.runs(), count).equals(shard)
                          ? 1
                          : 9);
    }
    assertThat(IntStream.of(owners).distinct()).containsExactly(1);
  }
}
