package spoils.output.report.findings;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spoils.measure.Measures;
import spoils.output.document.Statement;
import spoils.stats.MadeUpStudy;
import spoils.stats.Summary;

/** The opening sentences, for runs whose effects are known. */
class FindingsTest {
  private static final String TWO_KEYS = "learning = { alpha = [0.1, 0.2], delta = [0.5, 0.9] }";
  private static final int RUNS = 26;

  /** Each cell's runs lie 0.05 to either side of its mean, which gives an error of 0.01. */
  private static List<String> findings(String keys, double... means) {
    return texts(
        MadeUpStudy.of(
            keys,
            RUNS,
            (cell, run) ->
                Map.of(Measures.MARKET_PRICE.key(), new double[] {means[cell] + noise(run)})));
  }

  private static double noise(int run) {
    return run % 2 == 0 ? 0.05 : -0.05;
  }

  private static List<String> texts(Summary summary) {
    return new Findings(summary).main().stream().map(Statement::text).toList();
  }

  @Test
  void effectsThatAddUpDoNotDependOnEachOther() {
    List<String> findings = findings(TWO_KEYS, 1, 1.5, 0.8, 1.3);
    assertThat(findings.get(0))
        .startsWith(
            "From alpha = 0.1 to 0.2, the market price falls by 0.200 [0.180, 0.220], on average"
                + " over delta; at Nash it would not change.")
        .endsWith("The change in the market price does not clearly depend on delta.");
    assertThat(findings.get(1)).contains("rises by 0.500 [0.480, 0.520]").doesNotContain("depend");
  }

  @Test
  void effectsThatCancelOnAverageAreGivenForEachValueOfTheOtherKey() {
    assertThat(findings(TWO_KEYS, 1, 1.5, 1.2, 1.3).getFirst())
        .contains(
            "does not clearly change",
            "The change in the market price depends on delta: it is 0.200 [0.172, 0.228] at delta ="
                + " 0.5 and -0.200 [-0.228, -0.172] at delta = 0.9.");
  }

  @Test
  void aHumpBetweenTheEndsIsNamedAndAStepOnTheWayIsNot() {
    String keys = "learning.alpha = [0.1, 0.2, 0.3]";
    assertThat(findings(keys, 1, 2, 1).getFirst())
        .contains("From alpha = 0.1 to 0.2 alone, the market price rises by 1.000");
    assertThat(findings(keys, 1, 2, 3).getFirst()).doesNotContain("alone");
  }

  /** Raising the quality with the costs leaves the logit markup as it is. */
  @Test
  void anEffectStandsBesideNashs() {
    assertThat(
            findings(
                    "part = [{ name = 'a' }, { name = 'b', market = { costs = 1.2, quality = 2.2 }"
                        + " }]",
                    1.8,
                    1.9)
                .get(1))
        .contains(
            "the market price rises by 0.100 [0.072, 0.128]; at Nash it would rise by 0.200.");
  }

  @Test
  void everyPartHasItsFindingAndLoneCellsAreCompared() {
    String parts =
        """
        part = [
          { name = "a" },
          { name = "b", learning.alpha = [0.1, 0.2] },
          { name = "c", learning.delta = [0.5, 0.9] },
          { name = "d", learning.epsilon = [0.5, 0.9] },
          { name = "e", learning.memory = 0 },
        ]
        """;
    List<String> findings = findings(parts, 1, 1, 1, 1, 1, 1, 2, 1.5);
    assertThat(findings)
        .extracting(text -> text.charAt(0))
        .containsExactly('a', 'b', 'c', 'd', 'e');
    assertThat(findings.get(3)).contains("rises by 1.000");
    assertThat(findings.get(4))
        .startsWith("e: Against a, the market price rises by 0.500")
        .contains("exploration changes with memory");
  }

  @Test
  void aDeviatorThatEarnsMoreLaterIsNotSaidToLose() {
    Summary summary =
        MadeUpStudy.of(
            "",
            RUNS,
            (_, run) ->
                Map.of(
                    Measures.DEVIATION_GAIN.key(), new double[] {1, 1},
                    Measures.DEVIATION_LOSS.key(), new double[] {-2, -2 + noise(run)}));
    assertThat(texts(summary).getLast())
        .contains("gains 1.000 at once and another 2.000 [1.990, 2.010] later.");
  }

  @ParameterizedTest
  @CsvSource({
    "1, 3, -1, 'The firms punish a deviation in every cell. Where they punish, the later loss'",
    "1, 0.5, -1, The firms punish a deviation in every cell. In no cell does",
    "1, 0, -1, The firms do not clearly punish",
    "1, 3, 0, The firms do not clearly punish",
    "1, 3, 1, The firms do not clearly punish",
    "0, 0, 0, The firms have no tempting deviation"
  })
  void firmsPunishOnlyIfTheDeviatorLosesAndItsRivalsCutTheirPrices(
      double gain, double loss, double response, String verdict) {
    Summary summary =
        MadeUpStudy.of(
            "learning.alpha = [0.1, 0.2]",
            RUNS,
            (_, run) ->
                Map.of(
                    Measures.DEVIATION_GAIN.key(), new double[] {gain, gain},
                    Measures.DEVIATION_LOSS.key(), new double[] {loss, loss + noise(run)},
                    Measures.DEVIATION_PAYS.key(), new double[2],
                    Measures.RIVAL_RESPONSE.key(), new double[] {response, response + noise(run)}));
    assertThat(texts(summary).getLast()).startsWith(verdict);
  }
}
