package spoils.kernel.internal.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import spoils.kernel.Scenario;
import spoils.kernel.Scenarios;
import spoils.kernel.internal.math.SplitMix64;

/** Engines pass over the periods between explorations, so a schedule must name each one. */
class ScheduleTest {
  @Test
  void aPairNamesEveryExplorationOfASparseBlock() {
    assertNamesExplorations(new ClassicSchedule(exploring(2), 0), 2);
  }

  @Test
  void soDoSeveralPairs() {
    assertNamesExplorations(new GeneralSchedule(exploring(5)), 5);
  }

  private static Scenario exploring(int firms) {
    int[] actions = new int[firms];
    double[] betas = new double[firms];
    Arrays.fill(actions, 4);
    Arrays.fill(betas, 1e-5);
    return Scenarios.exploring(1, actions, betas);
  }

  /** The second run finds what the first has left in a sparse block. */
  private static void assertNamesExplorations(Schedule schedule, int firms) {
    for (int seed = 0; seed < 2; seed++) {
      int seen = 0;
      for (schedule.reset(new SplitMix64(seed)); schedule.end() < 500_000; ) {
        schedule.advance();
        if (!schedule.dense()) {
          List<Integer> named = named(schedule);
          assertThat(named).isEqualTo(chosen(schedule, firms));
          seen += named.size();
        }
      }
      assertThat(seen).isGreaterThan(1000);
    }
  }

  private static List<Integer> named(Schedule schedule) {
    List<Integer> named = new ArrayList<>();
    for (int at = 0; (at = schedule.nextExploration(at)) < schedule.length(); at++) {
      named.add(at);
    }
    return named;
  }

  private static List<Integer> chosen(Schedule schedule, int firms) {
    return IntStream.range(0, schedule.length())
        .filter(
            at ->
                IntStream.range(0, firms)
                    .anyMatch(firm -> schedule.explored(firm, at) != Choices.GREEDY))
        .boxed()
        .toList();
  }
}
