package spoils.study.toml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spoils.study.Series;
import spoils.study.Study;
import spoils.text.BadInput;

class WiderMarketsTest {
  /** A semicolon stands for a line end. */
  private static Study parse(String market) {
    String text = "[market]\n" + market.replace(";", "\n");
    return StudyText.decode("s.toml", "s", text.getBytes(UTF_8)).parse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          firms = 3; costs = 19 | costs = [19, 19, 19]
          firms = 2; shocks = 0 | costs = [19, 19]
          shocks = [10, -10] | shocks = { from = -10, to = 10, step = 20 }
          type = 'logit'; firms = 4 | type = 'logit'; quality = [2, 2, 2, 2]
          type = 'logit'; prices = 9 | type = 'logit'; price_grid = [1, 2]; [[part]]; market.prices = 9
          type = 'logit'; price_grid = [1, 2] | type = 'logit'; prices = 9; [[part]]; market.price_grid = [1, 2]
          """)
  void twoSpellingsGiveOneStudy(String one, String other) {
    assertThat(parse(one).fingerprint()).isEqualTo(parse(other).fingerprint());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          firms = 3; costs = [1, 2] | :3: costs: 1/2 is 2 numbers, but firms is 3
          type = 'logit'; quality = [2, 2]; costs = [1, 1, 1] | costs: 1/1/1 is 3 numbers, but quality has 2
          firms = 101 | firms: 101 is out of range
          firms = 7 | memory: 7 firms have too many joint actions
          firms = [2, 3]; [learning]; alpha_4 = 0.1 | :4: alpha_4: there is no firm 4
          type = 'logit'; prices = 9; price_grid = [1, 2] | price_grid: prices on line 3 sets the grid too
          type = 'bertrand'; reserve = 1 | costs: nobody buys at a price above the lowest cost, 2
          type = 'bertrand'; reserve = 1; price_grid = [1, 10] | reserve: no price of price_grid
          type = 'bertrand'; costs = 11; price_grid = [1, 10] | costs: a cost of 11 is above the highest price
          shocks = [-90, -80] | not below the intercept under the best shock, 11
          shocks = [-100, -70] | not below the intercept's mean over the shocks, 10.5
          firms = 6; quantities = { from = 0, to = 999, step = 1 } | memory: 6 firms have too many joint actions
          """)
  void aClashGetsOneMessage(String market, String message) {
    assertThatThrownBy(() -> parse(market))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(message)
        .hasMessageNotContaining("\n");
  }

  @Test
  void aSeriesHasOneNumberOfFirms() {
    Study study = parse("costs = [[1, 2], [1, 2, 3], [2, 2], 2]; [learning]; alpha_3 = 0.1");
    assertThat(study.series())
        .containsExactly(
            new Series("firms=2", "", List.of(0, 1)), new Series("firms=3", "", List.of(2)));
  }
}
