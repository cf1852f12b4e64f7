package spoils.market.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import spoils.text.BadInput;

/** Every way of writing a game down gives the game of its long form, or is refused. */
class TableFormsTest {
  private static final String LONG =
      """
      action_1,action_2,profit_1,profit_2
      up,left,4,2
      up,centre,9,-1
      up,right,0,0
      down,left,2,5
      down,centre,7,4
      down,right,13,2
      """;
  private static final String ROWS = LONG.substring(LONG.indexOf('\n'));
  private static final String MATRIX =
      """
      ,left,centre,right
      up,"4,2","9,-1","0,0"
      down,"2,5","7,4","13,2"
      """;
  private static final String PLAYERS =
      """
      NFG 1 R "A \\"game\\"" { "A" "B" }
      { { "up" "down" } { "left" "centre" "right" } }
      """;
  private static final String OUTCOMES =
      PLAYERS
          + """
          "a comment"
          { { "" 4, 2 } { "b" 2 5 } { "" 9, -1 } { "" 14/2, 4 } { "" 13, 2.0 } }
          1 2 3 4 0 5
          """;

  private static String copy(String text, List<String> notes) {
    return PayoffCsv.copy(PayoffCsv.load("g", "g", text, notes::add));
  }

  private static void refused(String text, String... cause) {
    assertThatThrownBy(() -> PayoffCsv.read("g", text))
        .isInstanceOf(BadInput.class)
        .hasMessageContainingAll(cause);
  }

  static Stream<String> forms() {
    return Stream.of(
        MATRIX,
        "My game, second draft\n\nA \\ B" + MATRIX,
        MATRIX.substring(1),
        MATRIX.replace("\"", ""),
        MATRIX.replaceAll("\"(.*?),(.*?)\"", "($1, $2)"),
        MATRIX.replaceAll("\"(.*?),(.*?)\"", "$1 / $2"),
        MATRIX.replaceAll("\"(.*?),(.*?)\"", "$1;$2"),
        ";left;centre;right\nup;4,0, 2;(9, -1);0 | 0\ndown;2 5,0;7/4;13, 2\n",
        "Incumbent,Entrant,Payoff 1,Payoff 2" + ROWS,
        "Incumbent,Entrant,profit_1,profit_2" + ROWS,
        "Entrant's utility,Incumbent,Incumbent's utility,Entrant"
            + ROWS.replaceAll("(.*),(.*),(.*),(.*)", "$4,$1,$3,$2"),
        "price 2;price 1;u1;u2" + ROWS.replaceAll("(.*),(.*),(.*),(.*)", "$2;$1;$3,0;$4,0"),
        "Incumbent,Entrant,\"Payoff \n Incumbent\",\"Payoff\nEntrant\"" + ROWS,
        LONG.replaceAll("(\\w+)_", "$1\n").replaceAll("(\\w+\n\\d)(?=[,\n])", "\"$1\""),
        withRowNames(LONG, ","),
        withRowNames(LONG, "\t"),
        withRowNames(LONG, " "),
        withRowNames("Row,Column,Payoff 1,Payoff 2" + ROWS, "\t"),
        LONG.replace(",", "   "),
        LONG.replaceAll(",(-?)(\\d)", ",$1\\$$2"),
        MATRIX.replaceAll("\"(.*?),(.*?)\"", "$1 € / $2 €"),
        ",,,,\n" + MATRIX.replaceAll("(?m)^", ",,"),
        ",,Firm 2,,\n," + MATRIX.replace("\nup", "\nFirm 1,up").replace("\ndown", "\n,down"),
        ",,B,B,B\n," + MATRIX.replace("\nup", "\nA,up").replace("\ndown", "\nA,down"),
        "A,A \\ B" + MATRIX.replace("\nup", "\n,up").replace("\ndown", "\nA,down"),
        "A," + MATRIX.replace("\nup", "\n,up").replace("\ndown", "\n,down"),
        OUTCOMES.replace(' ', '\u00A0'),
        PLAYERS + "4 2 2 5 9 -1 7 4 0 0 13 2",
        OUTCOMES);
  }

  /** As R's write.table saves it. */
  private static String withRowNames(String table, String delimiter) {
    List<String> lines = table.replaceAll("(\\p{L}[^,\n]*)", "\"$1\"").lines().toList();
    return IntStream.range(0, lines.size())
        .mapToObj(row -> (row == 0 ? "" : "\"" + row + "\",") + lines.get(row) + "\n")
        .collect(Collectors.joining())
        .replace(",", delimiter);
  }

  @ParameterizedTest
  @MethodSource("forms")
  void eachFormIsTheSameGameInTheSameWords(String text) {
    List<String> notes = new ArrayList<>();
    assertThat(copy(text, notes)).isEqualTo(LONG);
    assertThat(notes).isEmpty();
  }

  @Test
  void columnsThatAreReadByTheirPlaceAreNamedInANote() {
    List<String> notes = new ArrayList<>();
    assertThat(copy("Zeile,Spalte,Gewinn A,Gewinn B" + ROWS, notes)).isEqualTo(LONG);
    assertThat(notes).singleElement().asString().contains("\"Gewinn B\" as profit_2");
    assertThat(copy("Payoff 2,A,B,Payoff 1" + ROWS.replaceAll("(.*),(.*)", "$2,$1"), notes))
        .isEqualTo(LONG);
    assertThat(notes.getLast()).contains("\"A\" as action_1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Source: Tirole, 1988, 211",
        "\"Source: Tirole (1988), p. 211\",,,",
        "Payoffs are in dollars, per period, 2020",
        "\n,* after tax\nDraft"
      })
  void textBelowATableIsIgnoredWithANote(String footnote) {
    for (String table : List.of(LONG, MATRIX, "A,B,Payoff 1,Payoff 2" + ROWS)) {
      List<String> notes = new ArrayList<>();
      assertThat(copy(table + footnote, notes)).isEqualTo(LONG);
      assertThat(notes).singleElement().asString().contains("ignoring the text below");
    }
  }

  @Test
  void aRowOfTotalsIsIgnoredButNoActionOfThatName() {
    assertThat(copy(LONG + "Total,,35,12", new ArrayList<>())).isEqualTo(LONG);
    for (String table : List.of(LONG, MATRIX, MATRIX.replace("\"", ""))) {
      assertThat(copy(table.replace("down", "average"), new ArrayList<>()))
          .isEqualTo(LONG.replace("down", "average"));
    }
  }

  @Test
  void textBesideATableIsIgnoredWithANote() {
    for (String text :
        List.of(
            MATRIX.replace("0,0\"", "0,0\",,<- Nash"),
            MATRIX.replace("right", "right,Remarks").replace("13,2\"", "13,2\",2 firms agree"),
            MATRIX.replace("\"", "").replace("13,2", "13,2,best, by far"),
            LONG.replace("4,2", "4,2,Nash"))) {
      List<String> notes = new ArrayList<>();
      assertThat(copy(text, notes)).as(text).isEqualTo(LONG);
      assertThat(notes).singleElement().asString().contains("ignoring the text beside");
    }
  }

  @Test
  void whatCouldBePartOfAMatrixIsNotTakenForItsMargin() {
    refused(MATRIX + "mid,1,2,3", "g:4: \"1\" under \"left\" does not hold both");
    refused(MATRIX + "mid,NA,NA,NA", "g:4: \"NA\" under \"left\"");
    refused(MATRIX.replace("\nup", ",up") + "mid,1 1,2 2,3 3", "g:2: the row has 3 values");
    refused(MATRIX + "left", "g:4: the row has 0 values");
    refused(MATRIX + "Source: mine\n" + MATRIX, "g:4: the row has 0 values");
    refused(MATRIX.replace("right", "right,up"), "g:2: the row has 3 values");
    refused(MATRIX.replace("13,2\"", "13,2\",7"), "g:3: the row has 4 values");
    refused(MATRIX.replace("down", ""), "g:3: action_1 is empty");
    refused(
        "," + MATRIX.replace("\nup", "\nFirm 2,up").replace("\ndown", "\n,down"),
        "g:2: \"Firm 2\" stands beside the rows");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1,200|1,500|2,400|1,100",
        "3,5|0,5|4,5|-1,5",
        "1,200.50|1,500.25|2,400.75|1,100.10",
        "1 200|1 500|2 400|1 100",
        "$1,200|(1,500)|$2,400|$1,100",
        "1/2|1/3|3/4|2/3"
      })
  void aMatrixInWhichEveryCellCouldBeOneNumberIsRefused(String cells) {
    for (String delimiter : List.of(",", ";", "\t")) {
      String matrix = "_c_d\nc_\"%s\"_\"%s\"\nd_\"%s\"_\"%s\"".replace("_", delimiter);
      refused(
          matrix.formatted((Object[]) cells.split("\\|")),
          "g:2: ",
          "under \"c\" could be two payoffs or one number, and so could every other cell");
    }
  }

  @Test
  void bracketsOrTheHeadingsSayWhatACommaIs() {
    assertThat(copy(";c;d\nc;(3,3);(0,4)\nd;(4,0);(1,1)", new ArrayList<>())).contains("c,d,0,4");
    String numbered =
        ";A;B;Payoff A;Payoff B\n1;0,5;0,5;3,5;3,5\n2;0,5;1;0;4\n3;1;0,5;4;0\n4;1;1;1;1";
    assertThat(copy(numbered, new ArrayList<>())).contains("\n0.5,0.5,3.5,3.5\n");
  }

  @Test
  void gambitsLabelsMayBeAnyText() {
    String game = "NFG 1 R \"\" { \"A\" \"B\" } { { %s } { \"1/3\" \"1*1\" } } 3 3 4 0 0 4 1 1";
    Map.of(
            "\"0\" \"all\"", "\n0,1*1,0,4\nall,1/3,4,0\n",
            "\"\" \"all\"", "\n1,1*1,0,4\nall,1/3,4,0\n",
            "\"Up\" \"up\"", "\nUp (1),1*1,0,4\nup (2),1/3,4,0\n",
            "\"01\" \"1\"", "\n01 (1),1*1,0,4\n1 (2),1/3,4,0\n")
        .forEach(
            (labels, rows) ->
                assertThat(copy(game.formatted(labels), new ArrayList<>())).contains(rows));
  }

  @Test
  void gambitCountsStrategiesWithNoNamesFromOneAndTheFirstPlayerChangesFastest() {
    String payoffs =
        IntStream.range(0, 8).mapToObj(row -> row + " 0 1/4").collect(Collectors.joining(" "));
    assertThat(copy("NFG 1 R \"\" { \"\" \"\" \"\" } { 2 2 2 } " + payoffs, new ArrayList<>()))
        .contains("\n2,1,1,1,0,0.25\n", "\n1,1,2,4,0,0.25\n");
  }

  @Test
  void whatCouldBeReadInTwoWaysIsRefusedWithTheCause() {
    refused("\tc\td\nc\t3,3\t0,5/4\nd\t4/0,5\t1/1", "g:2: \"3,3\"", "decimal commas");
    refused(MATRIX.replace("7,4", "7,5,4"), "g:3: \"7,5,4\"", "several ways");
    refused(MATRIX.replace("7,4", "7,000"), "two payoffs or one number");
    refused(",c,d\nc,3,0\nd,4,1", "\"3\" under \"c\" does not hold both");
    refused("A,B,C,Payoff 1,Payoff 2" + ROWS.replace("\n", "\nx,"), "not clear which columns");
  }

  @Test
  void aBrokenFileIsNamedByItsLine() {
    refused(ROWS, "has no header");
    refused(
        "A,B,Payoff 1,Payoff 2" + ROWS.replace("4,2", "NA,2"),
        "g:2: profit_1 \"NA\" is not a number");
    refused(LONG.replace("up,left", "*up,left"), "g:2: action_1 \"*up\" is in no other row");
    refused(MATRIX.replaceAll("(?m)^\\w*,", "").replace("4,2", "4, 2"), "g:2: the rows start with");
    refused("3 3,0 4,1 1\n4 0,1 1,2 2\n5 5,6 6,7 7", "g:1: the matrix starts with payoffs");
    refused(MATRIX.substring(MATRIX.indexOf("up")) + "mid,1 1,2 2,3 3", "g:1: the matrix starts");
    refused(MATRIX.replace("\"9,-1\",\"0,0\"", "NA,x") + "mid,1 1,2 2,3 3", "g:2: \"NA\" under");
    refused(MATRIX.replace(",\"13,2\"", ""), "g:3: the row has 2 values");
    refused(MATRIX.replace("down", "up"), "g:1: action_1 has 1 action");
    refused(OUTCOMES.replace("0 5", "0 6"), "g:5: expected the number of an outcome, up to 5");
    refused(OUTCOMES.replace("0 5", "0"), "but the file ends");
    refused(OUTCOMES + "1", "g:6: expected the end of the file, after 6 combinations");
    refused(OUTCOMES.replace("2 5 }", "2 }"), "g:4: expected a payoff, but found \"}\"");
    refused("NFG 1 R \"\" { \"\" \"\" } { 900 900 }", "over the limit");
  }

  @Test
  void noCutOrSlipGivesAnythingButAGameOrAMessage() {
    SplittableRandom random = new SplittableRandom(1);
    int refusals = 0;
    for (String form : forms().toList()) {
      for (int trial = 0; trial < 80; trial++) {
        int at = random.nextInt(form.length());
        String slip =
            String.valueOf("\"{},;\n 0x".charAt(random.nextInt(9))).repeat(random.nextInt(2));
        int resume = random.nextInt(4) == 0 ? form.length() : at + 1;
        try {
          String copy =
              copy(form.substring(0, at) + slip + form.substring(resume), new ArrayList<>());
          assertThat(copy(copy, new ArrayList<>())).isEqualTo(copy);
        } catch (BadInput explained) {
          assertThat(explained).hasMessageStartingWith("g");
          refusals++;
        }
      }
    }
    assertThat(refusals).isGreaterThan(500);
  }
}
