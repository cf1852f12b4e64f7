package spoils.market.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spoils.market.Market;
import spoils.market.table.forms.LongForm;
import spoils.settings.Value;
import spoils.text.BadInput;

class PayoffCsvTest {
  private static final String HEADER = "action_1,action_2,profit_1,profit_2\n";
  private static final String GAME = HEADER + "1,1,3,3\n1,2,-0.5,4\n2,1,4,-0.5\n2,2,1.125,1\n";

  private static PayoffTable read(String text) {
    return PayoffCsv.read("g.csv", text);
  }

  private static void refused(String text, String message) {
    assertThatThrownBy(() -> read(text)).isInstanceOf(BadInput.class).hasMessageContaining(message);
  }

  @Test
  void everyWayOfSavingGivesTheFrozenCanonicalForm() {
    for (String text :
        List.of(
            GAME,
            GAME.replace(',', ';').replace('.', ','),
            GAME.replace(',', '\t'),
            "My \"game\n\n" + GAME.toUpperCase(Locale.ROOT).replace("\n", "\n,,,\n"),
"""
,Profit 2,profit_1,action_2,action_1
0,1,1.125,D,d
1,3,3,c,c
2,4,-.5,d,c
3,\"−0.50\",4e0,c,d
""")) {
      assertThat(read(text).csv()).as(text).isEqualTo(GAME);
    }
  }

  @Test
  void wordsKeepTheirAlphabeticalCodesAndTheCopyHasThemInTheOrderOfTheFile() {
    String text =
        """
        action_1,action_2,shock,profit_1,profit_2
        Low,2,wet,1,0
        Low,2,dry,2,0
        Low,5,wet,3,0
        Low,5,dry,4,0
        "2nd, ""best\""",2,wet,5,0
        "2nd, ""best\""",2,dry,6,0
        "2nd, ""best\""",5,wet,7,0
        "2nd, ""best\""",5,dry,8,0
        """;
    Value.File file = PayoffCsv.load("g.csv", "g.csv", text.replace("Low,5", "LOW,5"), _ -> {});
    assertThat(file.content()).contains("\n1,2,1,6,0\n1,2,2,5,0\n", "\n2,5,2,3,0\n");
    assertThat(PayoffCsv.copy(file)).isEqualTo(text);
    Market market = PayoffCsv.read(file);
    assertThat(market.grid(0).order().stream().map(action -> market.label(0, action)))
        .containsExactly("Low", "2nd, \"best\"");
    assertThat(market.label(1, 1)).isEqualTo("5");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "$1|$2",
        "10%|20%",
        "<high>|<low>",
        "0|exit",
        "+5%|-5%",
        "-1|=1+1",
        "#1|@2",
        "0,5|all",
        "(|↑"
      })
  void anyTextIsANameAndTheCopyIsTheSameGame(String first, String second) {
    String text = GAME.replace("\n1,", "\n\"" + first + "\",").replace("\n2,", "\n" + second + ",");
    Value.File file = PayoffCsv.load("g", "g", text, _ -> {});
    assertThat(file.content()).isEqualTo(GAME);
    assertThat(file.names().getFirst()).containsExactly(first, second);
    Value.File copy = PayoffCsv.load("g", "g", PayoffCsv.copy(file), _ -> {});
    assertThat(copy.content()).isEqualTo(GAME);
    assertThat(copy.names()).isEqualTo(file.names());
  }

  @Test
  void aNameIsTheSameInBothUnicodeForms() {
    String text = GAME.replace("\n1,", "\nfaible,").replace("\n2,", "\n\u00E9lu,");
    for (String other :
        List.of(text.replaceFirst("\u00E9", "e\u0301"), text.replace("\u00E9", "e\u0301"))) {
      assertThat(PayoffCsv.copy(PayoffCsv.load("g", "g", other, _ -> {}))).isEqualTo(text);
      assertThat(read(other).csv()).isEqualTo(GAME);
    }
  }

  @Test
  void storedNamesKeepTheCodesOfTheFormTheyWereStoredIn() {
    List<List<String>> names = List.of(List.of("faible", "e\u0301lu"), List.of());
    assertThat(PayoffCsv.read(new Value.File("g", GAME, names)).label(0, 1)).isEqualTo("faible");
  }

  /** The game under two shocks, with a further column that has a value for each. */
  private static String withShocks(String heading, String wet, String dry) {
    String rows = GAME.substring(HEADER.length());
    return "shock,%s,%s".formatted(heading, HEADER)
        + rows.replaceAll("(?m)^", "wet," + wet + ",")
        + rows.replaceAll("(?m)^", "dry," + dry + ",");
  }

  @ParameterizedTest
  @CsvSource({
    "probability, 0.25, 0.75",
    "Weight, 1, 3",
    "Prob. (%), 25, 75",
    "chance, 1/4, 3/4",
    "probability, 25 %, 75 %"
  })
  void aColumnGivesEachShockItsChanceAndTheCopyKeepsIt(String heading, String wet, String dry) {
    String text = withShocks(heading, wet, dry);
    for (String each : List.of(text, text.replace(HEADER, "A,B,Payoff A,Payoff B\n"))) {
      Value.File file = PayoffCsv.load("g", "g", each, Assertions::fail);
      assertThat(PayoffCsv.read(file).shockGrid().words()).containsExactly("dry", "wet");
      assertThat(PayoffCsv.read(file).chances().each()).containsExactly(0.75, 0.25);
      assertThat(PayoffCsv.load("g", "g", PayoffCsv.copy(file), Assertions::fail)).isEqualTo(file);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "p, 1/3, 2/3, 'g.csv:1: the column \"p\" seems to give the shocks unequal chances'",
    "Wahrscheinlichkeit, 10 %, 90 %, call it probability",
    "probability, 0.2, 0.9, chances sum to 1.1",
    "probability, 0, 1, 'g.csv:2: probability \"0\" is not a number above 0'",
    "probability, 0.9, '', g.csv:6: probability is empty in all rows"
  })
  void chancesThatLeaveDoubtAreRefused(String heading, String wet, String dry, String message) {
    refused(withShocks(heading, wet, dry), message);
  }

  @Test
  void aShockHasOneChance() {
    refused(
        withShocks("probability", "0.1", "0.9").replaceFirst("wet,0.1", "wet,0.2"),
        "g.csv:3: probability \"0.1\" is not that of the same shock");
  }

  @Test
  void equalChancesAndOtherFactsAboutAShockAreIgnored() {
    String game = read(withShocks("remarks", "", "")).csv();
    assertThat(read(withShocks("probability", "0.5", "0.50")).csv()).isEqualTo(game);
    assertThat(read(withShocks("intercept", "90", "110")).csv()).isEqualTo(game);
  }

  @Test
  void badRowsAreNamed() {
    refused(GAME + "1,2,0,0", "g.csv:6: the row for action_1 = 1, action_2 = 2 repeats line 3");
    refused(GAME.replace("2,1,4,-0.5\n", ""), "action_1 = 2, action_2 = 1 is missing");
    refused("\n" + GAME.replace("3,3", "3,NA"), "g.csv:3: profit_2 \"NA\" is not a number");
    refused(GAME.replace("1,1,3", "x,1,3"), "g.csv:2: action_1 \"x\" is not a number");
    refused(GAME.replace("1.125", "1,125"), "g.csv:5: the row has more values");
    refused(GAME.replace("profit_2", "profit_2,Shocks"), "did you mean shock?");
    refused(GAME.replace("profit_2", "profit_2,porfit_3"), "did you mean profit_N");
    refused(GAME.replace("profit_2", "profit_2,action"), "did you mean action_N");
    refused(GAME.replace("1,1,3", "1,1,\"3"), "g.csv:2: a quotation mark is out of place");
    refused(GAME.replace("profit_2", "profit_2,profit_3"), "action_3 is missing");
    refused(GAME + ",".repeat(20_000), "g.csv:6: the line is over the limit");
    refused(GAME + ",\"\n\"".repeat(50_000), "g.csv:6: the line is over the limit");
    refused(HEADER, "action_1 has 0 actions");
    refused(HEADER + "1,1,1,1\n".repeat(LongForm.MAX_ROWS + 1), "over the limit of 250,000 rows");
  }

  @Test
  void aColumnOfTheUsersOwnIsIgnoredWithANote() {
    String remarks =
        GAME.replace("\n", ",\n")
            .replace("profit_2,", "profit_2,Remarks")
            .replace("3,3,", "3,3,\"0,5\"")
            .replace("4,-0.5,", "4,-0.5,\"two\nlines\"");
    List<String> notes = new ArrayList<>();
    assertThat(PayoffCsv.load("g.csv", "g.csv", remarks, notes::add).content()).isEqualTo(GAME);
    assertThat(notes).singleElement().asString().contains("ignoring the column \"Remarks\"");
    refused(remarks.replace("1.125", "1,125"), "g.csv:6: the row has more values");
  }

  @Test
  void aMarkThatCouldSeparateThousandsIsNotGuessed() {
    String whole = GAME.replace("-0.5", "0").replace(',', ';');
    refused(whole, "g.csv:5: profit_1 \"1.125\" could have");
    refused(whole.replace('.', ','), "\"1,125\" could have");
    refused(GAME.replace("1.125", "\"1,125\""), "\"1,125\" could have");
    refused(GAME.replace("1.125", "\"1,5\""), "decimal comma");
    assertThat(read(GAME.replace("1.125", "\"1,125.5\"")).trade(1, 1).profit(0)).isEqualTo(1125.5);
  }

  @Test
  void aNumberWithBothMarksShowsWhichSeparatesThousands() {
    String game = HEADER.replace(',', ';') + "1;1;1,250.5;4,000\n1;2;0;0\n2;1;0;0\n2;2;1;1";
    assertThat(read(game).trade(0, 0).profits()).containsExactly(1250.5, 4000);
    assertThat(read(game.replace("1,250.5;4,000", "1.250,5;-4.000")).trade(0, 0).profits())
        .containsExactly(1250.5, -4000);
  }

  @Test
  void nashIsThePoorestPureEquilibriumOrUndefined() {
    PayoffTable stagHunt = read(HEADER + "1,1,4,4\n1,2,0,3\n2,1,3,0\n2,2,2,2");
    assertThat(stagHunt.nash().profits()).containsExactly(2, 2);
    assertThat(stagHunt.monopoly().profits()).containsExactly(4, 4);
    PayoffTable pennies = read(HEADER + "1,1,1,0\n1,2,0,1\n2,1,0,1\n2,2,1,0");
    assertThat(pennies.predictions().getFirst().defined()).isFalse();
    assertThat(pennies.nash().profit(0)).isNaN();
  }

  /**
   * Cournot with a price of 12 − Q, where (3, 5) is an equilibrium too, and (2, 4) earns 36 too.
   */
  @Test
  void amongEqualTotalsTheBenchmarksAreTheMostEvenSplit() {
    StringBuilder text = new StringBuilder(HEADER);
    for (int first = 2; first <= 5; first++) {
      for (int second = 2; second <= 5; second++) {
        int price = 12 - first - second;
        text.append("%s,%s,%s,%s\n".formatted(first, second, price * first, price * second));
      }
    }
    assertThat(read(text.toString()).nash().profits()).containsExactly(16, 16);
    assertThat(read(text.toString()).monopoly().profits()).containsExactly(18, 18);
    PayoffTable rounded = read(HEADER + "1,1,0.1,0.2\n1,2,0,0\n2,1,0,0\n2,2,0.15,0.15");
    assertThat(rounded.monopoly().profits()).containsExactly(0.15, 0.15);
    PayoffTable mirrored = read(HEADER + "1,1,1,2\n1,2,0,0\n2,1,0,0\n2,2,2,1");
    assertThat(mirrored.nash().profits()).containsExactly(1, 2);
  }

  /** Each firm pays for its distance from the shock, whose mean is 2, and gains firm 3's action. */
  @Test
  void unequalFirmsWithShocksPlayTheExpectedGame() {
    StringBuilder text =
        new StringBuilder("shock,action_1,action_2,action_3,profit_1,profit_2,profit_3\n");
    for (int row = 0; row < 2 * 2 * 3 * 4; row++) {
      int shock = 1 + 2 * (row % 2);
      int[] levels = {1 + row / 2 % 2, 2 + row / 4 % 3, row / 12};
      text.append("%s,%s,%s,%s".formatted(shock, levels[0], levels[1], levels[2]));
      for (int firm = 0; firm < 3; firm++) {
        int distance = levels[firm] - shock;
        text.append(',').append((firm < 2 ? levels[2] : 0) - distance * distance);
      }
      text.append('\n');
    }
    PayoffTable table = read(text.toString());
    assertThat(table.actions()).containsExactly(2, 3, 4);
    assertThat(table.nash().profits()).containsExactly(1, 1, -1);
    assertThat(table.monopoly().profits()).containsExactly(2, 2, -2);
    assertThat(table.monopoly().quantity(2)).isEqualTo(3);
    assertThat(table.realised(1, new int[] {0, 2, 0}).profits()).containsExactly(-4, -1, -9);
  }
}
