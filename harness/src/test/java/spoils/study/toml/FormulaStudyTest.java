package spoils.study.toml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import spoils.diagnostics.Artefacts;
import spoils.diagnostics.OpenChoice;
import spoils.settings.Key;
import spoils.study.Cell;
import spoils.study.Markets;
import spoils.study.Series;
import spoils.study.Study;
import spoils.text.BadInput;

class FormulaStudyTest {
  private static final String FORMULA = "[market]¶type = 'formula'¶";
  private static final String LINEAR = FORMULA + "demand = '1 - p + g * rival_mean(p)'¶";

  private static Study study(String text) {
    return new StudyText("s.toml", "s", text.replace("¶", "\n")).parse();
  }

  private static List<String> digests(String text) {
    return study(text).cells().stream().map(Cell::digest).toList();
  }

  @Test
  void spacingSpellingAndOrderChangeNoCellButEveryValueDoes() {
    List<String> plain = digests(LINEAR + "[parameters]¶g = 'a / b'¶a = 1¶b = [2, 4]");
    assertThat(
            digests(
                "parameters.b = c(2, 4)¶parameters.a = '1.0'¶parameters.g = “a÷b”¶"
                    + FORMULA
                    + "DEMAND = '''¶(1−p)¶+ g*RIVAL_MEAN(p)'''"))
        .isEqualTo(plain);
    assertThat(digests(LINEAR + "[parameters]¶g = 'a / b'¶a = 1¶b = [2, 4]¶a_2 = 0.5"))
        .doesNotContainAnyElementsOf(plain);
    assertThat(digests(LINEAR + "[parameters]¶g = 'a * b^-1'¶a = 1¶b = [2, 4]"))
        .doesNotContainAnyElementsOf(plain);
  }

  /** Each key is set in the kind of market that takes it. */
  @Test
  void everyKeyOfTheMarketTellsCellsApart() {
    List<String> kinds =
        Stream.of(
                "demand = '2 + shock - p + rival_mean(p) / 2'¶prices = 2",
                "price = '9 + shock - sum(q)'¶quantities = [1, 2]",
                "profit = 'x * (c - shock)'¶actions = [1, 2]")
            .map(kind -> "learning.memory = 0¶" + FORMULA + kind)
            .toList();
    for (Key key : Markets.named("formula").orElseThrow().keys()) {
      String name = key.name();
      String value =
          switch (key.shape()) {
            case FORMULA ->
                name.startsWith("demand")
                    ? "'3 - p + rival_mean(p) / 2'"
                    : name.startsWith("price") ? "'8 - sum(q)'" : "'n'";
            case WORD -> "'" + key.domain().words().getLast() + "'";
            case NUMBER -> key.is(Key.Trait.NEEDS_SHOCKS) ? "0.9" : "3";
            default -> "[0.25, 0.75]";
          };
      String base =
          kinds
                  .get(
                      name.matches("price(_\\d)?|quantities")
                          ? 1
                          : name.matches("profit.*|actions") ? 2 : 0)
                  .replace("prices = 2", name.equals("price_grid") ? "" : "prices = 2")
              + (name.equals("noise_shape") ? "¶noise = 1" : "")
              + (name.endsWith("_profit") ? "¶nash_profit = 0¶monopoly_profit = 2" : "")
              + (Key.isSuffixed(name) ? "¶firms = 6" : "")
              + (key.is(Key.Trait.NEEDS_SHOCKS) ? "¶shocks = [0, 1]" : "");
      String changed = base.replaceFirst("¶" + name + " = [^¶]*", "") + "¶" + name + " = " + value;
      assertThat(digests(changed)).as(name).isNotEqualTo(digests(base));
    }
  }

  @Test
  void aParameterMayShareItsNameWithAKeyOfTheLearning() {
    Study study =
        study(
            FORMULA
                + "demand = '1 - p + α * rival_mean(p)'¶[parameters]¶α = [0.2,"
                + " 0.5]¶[learning]¶alpha = [0.1, 0.3]");
    assertThat(study.series())
        .extracting(Series::name)
        .startsWith("parameters.alpha=0.2 alpha=0.1", "parameters.alpha=0.2 alpha=0.3");
    assertThat(study.cells().get(2).market().monopoly().price(0)).isEqualTo(1);
    assertThat(study.cells().get(2).learning().firms().getFirst().number("alpha")).isEqualTo(0.1);
  }

  @Test
  void aParameterThatACellDoesNotUseStaysOutOfIt() {
    String parts = "[parameters]¶g = 0.5¶k = [1, 2]¶[[part]]¶[[part]]¶parameters.g = 'k / 8'";
    assertThat(digests(LINEAR + parts))
        .hasSize(3)
        .startsWith(digests(LINEAR + "[parameters]¶g = 0.5").getFirst());
  }

  @ParameterizedTest
  @FieldSource("spoils.study.toml.NamedMarket#NAMES")
  void aNamedMarketIsItsPrintedFileAndNeedsNoChoiceOrWarning(String name) {
    Study study = study("market.type = '%s'".formatted(name));
    assertThat(study.fingerprint()).isEqualTo(StudyText.builtIn(name).parse().fingerprint());
    assertThat(OpenChoice.in(study)).isEmpty();
    assertThat(Artefacts.of(study).beforeRuns()).isEmpty();
  }

  @Test
  void aNamedMarketTakesItsParametersUnderEitherTable() {
    assertThat(digests("[market]¶type = 'Linear'¶γ = [0.25, 0.5]"))
        .isEqualTo(digests("market.type = 'linear'¶parameters.gamma = [0.25, 0.5]"))
        .endsWith(digests("market.type = 'linear'").getFirst());
  }

  @Test
  void anAuctionHasTheBenchmarksOfItsGrid() {
    Cell cell =
        study("[market]¶type = 'second_price'¶v_2 = 0.5¶actions = [0.25, 0.5, 0.75]")
            .cells()
            .getFirst();
    assertThat(cell.market().trade(2, 1).profits()).containsExactly(0.5, 0);
    assertThat(cell.market().trade(0, 0).profits()).containsExactly(0.375, 0.125);
    assertThat(cell.market().nash().profits()).containsExactly(0.5, 0);
    assertThat(cell.market().monopoly().profits()).containsExactly(0.75, 0);
  }

  @Test
  void firmsCanObserveTheOnePriceAsInCournot() {
    String shared =
        "learning.observe = 'price'¶[market]¶firms = 3¶shocks = [-0.1, 0.2]¶quantities = { from ="
            + " 0, to = 0.9, step = 0.1 }¶";
    Cell ours =
        study(shared + "type = 'formula'¶price = 'max(0, 2 + shock - sum(q))'").cells().getFirst();
    Cell theirs = study(shared + "intercept = 2¶costs = 0").cells().getFirst();
    assertThat(
            IntStream.range(0, 2000)
                .map(each -> ours.scenario().game().signal(each % 2, each / 2))
                .limit(400)
                .toArray())
        .containsExactly(
            IntStream.range(0, 400)
                .map(each -> theirs.scenario().game().signal(each % 2, each / 2))
                .toArray());
  }

  /** A line that starts with + follows a market of two lines with the type "formula". */
  @ParameterizedTest
  @CsvSource(
      delimiterString = " | ",
      quoteCharacter = '`',
      textBlock =
          """
          + | 2: demand: is missing
          +demand = '1 - p'¶price = '1 - q' | 4: price: demand on line 3 sets what firms choose too
          +demand = 1 - 2*p | 3: demand: a formula needs quotes; write "1 - 2*p"
          +demand = 'u'¶[parameters]¶u = exp(-p/mu) | 5: u: a formula needs quotes; write "exp(-p/mu)"
          +demand = '(1 - p) * g / g'¶[parameters]¶g = 0 | firm 1's demand is not a number at p_1 = 0.5, p_2 = 0.5, with g = 0
          [market]¶type = 'linear'¶gamma = [0.5, 1.5] | 3: gamma: 1.5 is out of range
          [market]¶type = 'logit'¶price = 9 | or did you mean prices?
          +demand = 5 | 3: demand: 5 is not a formula
          +demand = '1 - 2p' | 3: demand: at character 6
          +demand = 'u'¶[parameters]¶g = 1¶u = '1 - gg * p' | 6: u: at character 5, "1 - ▸gg * p": gg is not known
          +demand = 'a'¶[parameters]¶a = 'b'¶b = '2 * a' | 5: a: it depends on itself, as a → b → a
          +demand = '1 - q' | demand → q → demand
          +demand_1 = '1 - p' | firm 2 has no demand
          +price = '10 - Q' | write sum(q)
          +profit = 'p * (1 - p)'¶actions = [0, 1] | with profit alone, a firm's action is x
          +profit = 'x' | actions: is missing
          +demand = '1 - p'¶quantities = [0, 1] | 4: quantities: is not the grid of this market
          +price = '1 - sum(q)'¶prices = 9 | 4: prices: has no effect here
          +price = '1 - sum(q)'¶shocks = [0, 1] | 4: shocks: has no effect as no formula of any firm uses shock
          +profit = 'x'¶actions = [0, 1]¶costs = 1 | 5: costs: has no effect as no formula of any firm uses c
          +price = '1 - sum(q)'¶[parameters]¶delta = 0.9 | 5: parameters.delta: has no effect
          +price = 'a - sum(q)'¶[parameters]¶a = 1¶a_3 = 2 | 6: a_3: has no effect
          +price = 'a - sum(q)'¶[parameters]¶a = [2, 2] | a_1 and a_2 for each firm's own
          +price = 'a - sum(q)'¶[parameters]¶a = 1.000 | could mean 1 or 1000
          +price = '1 - sum(q)'¶[parameters]¶c = 0.2 | 5: c: c is the firm's cost; set that with costs
          +price = '1 - sum(q)'¶[parameters]¶'a b' = 1 | 5: a b: a formula could not use this name
          +price = 'mu - sum(q)'¶mu = 2 | 4: mu: unknown key; a name of your own goes under [parameters]
          +price = '1 - sum(q)'¶consumer_surplus = 'q^2' | 4: consumer_surplus: is for the whole market
          +price = 'k / sum(q)'¶quantities = [0, 1]¶[parameters]¶k = 3 | 3: price: firm 1's price is infinite at q_1 = 0, q_2 = 0, with k = 3
          +demand = '3 - p'¶profit_2 = 'sqrt(p_1 - shock)'¶price_grid = [1, 2]¶shocks = [0, 1.5] | 4: profit_2: firm 2's profit is not a number at p_1 = 1, p_2 = 1 and the shock 1.5
          +demand = '(p == lowest(p)) * (9 - p)' | since profits jump where firms tie; give price_grid
          +demand = '1 - p + g * rival_mean(p)'¶[parameters]¶g = [0.5, 0] | they are the same, with g = 0
          +demand = '1 - p + rival_mean(p)' | total profit has no maximum
          +price = '1 - sum(q)'¶[[part]]¶[[part]]¶market.demand = '1 - 2 * p + rival_mean(p)' | 6: firms set the quantity in the study's first cell
          +firms = 6¶profit = 'x'¶actions = { from = 0, to = 1, count = 100 } | write memory = 0
          [market]¶demand = '1 - p' | 2: demand: unknown key; it needs type = "formula"
          [parameters]¶g = 1 | 2: g: only formulas use [parameters]
          [market]¶type = 'linear'¶gama = 0.2 | 3: gama: unknown key; did you mean gamma?
          [market]¶type = 'hotelling'¶firms = 3 | 3: firms: 3 is out of range; it must be 2 here
          [market]¶type = 'hoteling' | did you mean hotelling?
          [market]¶type = 'linear'¶gamma = 0.2¶[parameters]¶gamma = 0.3 | gamma: given twice
          """)
  void aMistakeIsNamedByItsLine(String text, String message) {
    assertThatThrownBy(() -> study(text.replaceFirst("^\\+", FORMULA)))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(message);
  }

  @Test
  void whatIsPastALimitIsRefused() {
    assertThatThrownBy(() -> study(FORMULA + "demand = '%s'".formatted("(".repeat(100_000))))
        .hasMessageContaining("the limit is 2000");
    String many =
        IntStream.range(0, 5000).mapToObj("a%s = 1¶"::formatted).collect(Collectors.joining());
    assertThatThrownBy(() -> study(LINEAR + "[parameters]¶" + many))
        .hasMessageContaining("at most 100 parameters");
  }

  @Test
  void everyExampleOfTheManualPlaysWithoutAWarning() throws IOException {
    String page = Files.readString(Path.of("../docs/formulas.md"));
    assertThat(
            Pattern.compile("(?s)```toml\n(.*?)```")
                .matcher(page)
                .results()
                .map(example -> study(example.group(1))))
        .hasSizeGreaterThan(4)
        .allSatisfy(
            study -> {
              assertThat(OpenChoice.in(study)).isEmpty();
              assertThat(Artefacts.of(study).beforeRuns()).isEmpty();
            });
  }
}
