package spoils.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spoils.study.Cell;
import spoils.study.toml.StudyText;

class ChancesTest {
  private static Cell cell(String market) {
    return new StudyText("s.toml", "s", "[market]\n" + market.replace("; ", "\n"))
        .parse()
        .cells()
        .getFirst();
  }

  /** The large shocks stop the price or demand at 0. The likelier one is written first. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          costs = [10, 20]                            | shocks      | 10   | -70
          costs = [10, 20]                            | cost_shocks | 5    | -5
          type = "logit"                              | shocks      | 0.2  | -0.1
          type = "logit"                              | cost_shocks | -0.2 | 0.1
          type = "bertrand"; buyers = 9; slope = 1    | shocks      | 2    | -6
          type = "bertrand"; buyers = 9; slope = 1    | cost_shocks | 1    | -1
          """)
  void aShockThatIsThriceAsLikelyCountsAsThreeShocks(
      String market, String key, String likely, String rare) {
    Cell weighed =
        cell("%s; %s = [%s, %s]; chances = [0.75, 0.25]".formatted(market, key, likely, rare));
    Cell repeated =
        cell("%1$s; %2$s = [%3$s, %3$s, %3$s, %4$s]".formatted(market, key, likely, rare));
    for (boolean seen : List.of(false, true)) {
      Market ours = seen ? weighed.market().withShocksSeen() : weighed.market();
      Market theirs = seen ? repeated.market().withShocksSeen() : repeated.market();
      assertClose(ours.trade(5, 9), theirs.trade(5, 9));
      for (int place = 0; place < ours.predictions().size(); place++) {
        assertClose(ours.predictions().get(place).trade(), theirs.predictions().get(place).trade());
      }
    }
    assertThat(weighed.scenario().game().expectedProfit(0, 84))
        .isCloseTo(repeated.scenario().game().expectedProfit(0, 84), within(1e-9));
  }

  private static void assertClose(Trade ours, Trade theirs) {
    assertThat(
            new double[] {
              ours.profit(0), ours.profit(1), ours.marketPrice(), ours.consumerSurplus()
            })
        .containsExactly(
            new double[] {
              theirs.profit(0), theirs.profit(1), theirs.marketPrice(), theirs.consumerSurplus()
            },
            within(1e-7));
  }

  /** The rare shock comes a fifth as often as one of two equal ones. */
  @Test
  void firmsThatSeeARareShockExploreItAsOftenAsAnyOther() {
    String seen = "shocks = [0, 5]; %s; [learning]; shocks_observed = %s";
    double equal = cell(seen.formatted("", 1)).learningSettings().number("beta");
    assertThat(cell(seen.formatted("chances = [0.9, 0.1]", 1)).learningSettings().number("beta"))
        .isCloseTo(equal / 5, within(equal / 500));
    assertThat(cell(seen.formatted("chances = [0.9, 0.1]", 0)).learningSettings().number("beta"))
        .isEqualTo(3.41e-6);
  }

  @Test
  void theSameChancesAreTheSameCellHoweverTheyAreWritten() {
    assertThat(cell("shocks = [5, -5]; chances = [0.5, 0.5]").digest())
        .isEqualTo(cell("shocks = [-5, 5]").digest());
    assertThat(cell("shocks = [5, -5]; chances = [0.1, 0.9]").digest())
        .isEqualTo(cell("shocks = [-5, 5]; chances = [0.9, 0.1]").digest())
        .isNotEqualTo(cell("shocks = [-5, 5]; chances = [0.1, 0.9]").digest());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          chances = [0.1, 0.9]                                    | 2: chances: has no effect in a market with no shocks
          shocks = [1, 2, 3]; chances = [0.1, 0.9]                | 3: chances: there are 3 shocks, but 2 chances
          shocks = [1, 2]; chances = [0.3, 0.9]                   | 3: chances: they sum to 1.2
          shocks = [1, 2]; chances = [0, 1]                       | 3: chances: 0 is out of range
          shocks = [1, 2]; chances = [0.1, 0.9]; persistence = 1  | 4: persistence: shocks that persist are equally likely
          type = "table"; chances = [0.1, 0.9]                    | in a column called probability
          """)
  void chancesThatDoNotFitAreRefused(String market, String message) {
    assertThatThrownBy(() -> cell(market)).hasMessageContaining(message);
  }
}
