package spoils.kernel.internal.engine.threshold;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spoils.kernel.History;
import spoils.kernel.Scenario;
import spoils.kernel.StateSpace;
import spoils.kernel.internal.table.Layout;

class LoopLayoutTest {
  /** The queue, the window and small payoffs, whatever the scenario. */
  private static final int FIXED_BYTES = 96 << 10;

  @ParameterizedTest
  @CsvSource({
    "2, 16, 1, 1, true",
    "2, 15, 1, 3, true",
    "2, 100, 1, 1, true",
    "2, 100, 1, 3, false",
    "2, 15, 2, 3, true",
    "3, 16, 1, 1, true",
    "4, 15, 1, 1, true",
    "4, 41, 0, 1, false",
    "6, 3, 1, 2, true",
    "6, 3, 1, 4, false"
  })
  void payoffsAreCopiedOnlyWithinTheMemoryThatAScenarioStates(
      int firms, int actions, int memory, int shocks, boolean copied) {
    int joints = Math.powExact(actions, firms);
    StateSpace states =
        new StateSpace(
            new History(joints, memory),
            StateSpace.Entry.JOINT,
            StateSpace.Motion.NONE,
            1,
            1,
            joints,
            shocks,
            0,
            1);
    Layout table =
        new Layout(Collections.nCopies(firms, actions), states, states.size(), true, false);
    LoopLayout loop = new LoopLayout(table, (1 << firms) - 1, 0, List.of());
    assertThat(loop.copiesPayoffs()).isEqualTo(copied);
    assertThat((double) (table.end() + loop.extraBytes()))
        .isLessThan(Scenario.bytes(firms, actions, states.size()) + FIXED_BYTES);
  }
}
