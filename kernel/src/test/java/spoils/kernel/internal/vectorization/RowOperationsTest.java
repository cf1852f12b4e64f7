package spoils.kernel.internal.vectorization;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spoils.kernel.Scenario;
import spoils.kernel.Scenarios;
import spoils.kernel.internal.random.SplitMix64;
import spoils.kernel.internal.table.InitialValues;
import spoils.kernel.internal.table.Layout;
import spoils.kernel.internal.table.QTable;

class RowOperationsTest {
  private static final double[] VALUES = {
    -2, -1, -Double.MIN_VALUE, -0.0, 0.0, Double.MIN_VALUE, 1, Math.nextUp(1.0)
  };

  @ParameterizedTest
  @ValueSource(ints = {2, 8, 15, 16, 41, 64, 65, 130})
  void theExactArgmaxIsTheLowestOfTheHighest(int actions) {
    SplittableRandom random = new SplittableRandom(actions);
    Scenario scenario = Scenarios.exploring(1, new int[] {actions, actions}, 1, 1);
    try (Arena arena = Arena.ofConfined()) {
      QTable table = new QTable(Layout.of(scenario), 0, arena);
      new InitialValues(scenario).write(table, new SplitMix64(1));
      for (int trial = 0; trial < 500; trial++) {
        int kinds = random.nextInt(1, VALUES.length + 1);
        double[] row =
            random
                .ints(actions, 0, kinds)
                .mapToDouble(kind -> VALUES[random.nextInt(8) == 0 ? kind : 0])
                .toArray();
        double highest = Arrays.stream(row).max().orElseThrow();
        for (int action = 0; action < actions; action++) {
          table.set(0, 0, action, row[action]);
        }
        assertThat(
                VectorizationProvider.VECTOR
                    .operations(Layout.rowLength(actions))
                    .argmax(table.values(0)))
            .isEqualTo(
                IntStream.range(0, actions)
                    .filter(action -> row[action] == highest)
                    .findFirst()
                    .orElseThrow());
      }
    }
  }
}
