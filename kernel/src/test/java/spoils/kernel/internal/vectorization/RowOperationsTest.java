package spoils.kernel.internal.vectorization;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static spoils.kernel.internal.table.RawMemory.ALL;
import static spoils.kernel.internal.table.RawMemory.DOUBLE;
import static spoils.kernel.internal.table.RawMemory.INT;
import static spoils.kernel.internal.table.RawMemory.LONG;

import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spoils.kernel.Scenario;
import spoils.kernel.Scenarios;
import spoils.kernel.internal.math.SplitMix64;
import spoils.kernel.internal.table.InitialValues;
import spoils.kernel.internal.table.Layout;
import spoils.kernel.internal.table.QTable;
import spoils.kernel.internal.table.ScanQueue;

class RowOperationsTest {
  private static final double[] VALUES = {
    -2, -1, -Double.MIN_VALUE, -0.0, 0.0, Double.MIN_VALUE, 1, Math.nextUp(1.0)
  };

  private static final List<VectorizationProvider> PROVIDERS =
      List.of(VectorizationProvider.SCALAR, VectorizationProvider.VECTOR);

  @ParameterizedTest
  @ValueSource(ints = {2, 7, 8, 15, 16, 41, 64, 65, 130})
  void theExactArgmaxIsTheLowestOfTheHighest(int actions) {
    SplittableRandom random = new SplittableRandom(actions);
    try (Arena arena = Arena.ofConfined()) {
      QTable table = table(actions, arena);
      for (int trial = 0; trial < 500; trial++) {
        int kinds = random.nextInt(1, VALUES.length + 1);
        double[] row =
            random
                .ints(actions, 0, kinds)
                .mapToDouble(kind -> VALUES[random.nextInt(8) == 0 ? kind : 0])
                .toArray();
        fill(table, row, VALUES[random.nextInt(VALUES.length)]);
        double highest = Arrays.stream(row).max().orElseThrow();
        int lowest =
            IntStream.range(0, actions).filter(at -> row[at] == highest).min().orElseThrow();
        for (VectorizationProvider provider : PROVIDERS) {
          RowOperations operations = provider.operations(table.layout().entries());
          assertThat(operations.argmax(table.values(0))).isEqualTo(lowest);
          assertThat(operations.indexOf(table.values(0), highest)).isEqualTo(lowest);
          assertThat(operations.max(table.values(0))).isCloseTo(highest, within(0.0));
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 7, 8, 15, 16, 41})
  void theTopTwoAreValuesAndNeverTheThreshold(int actions) {
    SplittableRandom random = new SplittableRandom(actions);
    try (Arena arena = Arena.ofConfined()) {
      QTable table = table(actions, arena);
      long queue = table.base() + table.layout().queue();
      for (int trial = 0; trial < 100; trial++) {
        // With a bias of 2^52 a whole number is its own key, and these leave room for the action.
        double[] row =
            random.ints(1, 1000).distinct().limit(actions).mapToDouble(n -> n << 8).toArray();
        fill(table, row, random.nextInt(2000) << 8);
        int[] keys = IntStream.range(0, actions).map(at -> (int) row[at] + at).sorted().toArray();
        for (VectorizationProvider provider : PROVIDERS) {
          ALL.set(LONG, queue + ScanQueue.TAGS, 0);
          provider.operations(table.layout().entries()).topTwo(table.base(), queue, 1, 0x1p52);
          assertThat(ALL.get(INT, queue + ScanQueue.BESTS)).isEqualTo(keys[actions - 1]);
          assertThat(ALL.get(INT, queue + ScanQueue.SECONDS)).isEqualTo(keys[actions - 2]);
        }
      }
    }
  }

  private static QTable table(int actions, Arena arena) {
    Scenario scenario = Scenarios.exploring(1, new int[] {actions, actions}, 1, 1);
    QTable table = new QTable(Layout.of(scenario), 0, arena);
    new InitialValues(scenario).write(table, new SplitMix64(1));
    return table;
  }

  private static void fill(QTable table, double[] row, double threshold) {
    for (int action = 0; action < row.length; action++) {
      table.set(0, 0, action, row[action]);
    }
    ALL.set(DOUBLE, table.base() + table.layout().thresholds(), threshold);
  }
}
