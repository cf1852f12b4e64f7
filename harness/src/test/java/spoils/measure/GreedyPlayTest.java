package spoils.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spoils.kernel.Policies;
import spoils.kernel.Scenario;
import spoils.study.toml.StudyText;

class GreedyPlayTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "market.moves = 'alternating'",
        "market.shocks = [-3, 3]\nlearning.observe = 'price'",
        "market = { shocks = [-3, 3], persistence = 0.8 }\nlearning.shocks_observed = 2"
      })
  void playFromAStateAsksOnlyOfTheStatesThatItVisits(String study) {
    Scenario scenario =
        new StudyText("s", "s", study + "\nlearning.beta = 1e-3")
            .parse()
            .cells()
            .getFirst()
            .scenario();
    GreedyPlay partial = new GreedyPlay(scenario);
    // One instance takes one policy after another, as on a learning curve.
    for (long seed = 0; seed < 10; seed++) {
      long offset = seed << 32;
      Policies policies =
          (firm, state) ->
              new SplittableRandom(offset + 2L * state + firm)
                  .nextInt(scenario.game().actions(firm));
      int start = new SplittableRandom(seed).nextInt(scenario.states());
      GreedyPlay whole = new GreedyPlay(scenario);
      whole.follow(policies);
      List<Visit> visits = GreedyPeriods.from(start, whole);

      Set<Integer> asked = new HashSet<>();
      partial.followFrom(
          (firm, state) -> {
            asked.add(state);
            return policies.action(firm, state);
          },
          start);
      assertThat(GreedyPeriods.from(start, partial)).isEqualTo(visits);
      assertThat(asked).isEqualTo(Set.copyOf(visits.stream().map(Visit::state).toList()));
    }
  }
}
