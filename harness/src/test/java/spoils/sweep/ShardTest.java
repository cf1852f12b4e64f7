package spoils.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How runs are dealt to shards. */
class ShardTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 3, 7, 5000})
  void shardsSplitEveryCellEvenly(int count) {
    int[] owners = new int[SweepTest.STUDY.totalRuns()];
    for (int index = 1; index <= count; index++) {
      Shard shard = new Shard(index, count);
      BitSet slots = shard.slots(SweepTest.STUDY);
      assertThat(slots.get(3000, 6000).cardinality())
          .isBetween(3000 / count, Math.ceilDiv(3000, count));
      slots.stream()
          .forEach(
              slot ->
                  owners[slot] +=
                      Shard.of(slot / SweepTest.STUDY.runs(), slot % SweepTest.STUDY.runs(), count)
                              .equals(shard)
                          ? 1
                          : 9);
    }
    assertThat(IntStream.of(owners).distinct()).containsExactly(1);
  }
}
