package spoils.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaTest {
  /** As firm 2 of three, whose prices are 1, 2 and 6. Further names come in pairs. */
  static double value(String formula, String... names) {
    Map<String, Formula> definitions = new HashMap<>(Map.of("f", Formula.parse(formula)));
    for (int place = 0; place < names.length; place += 2) {
      definitions.put(names[place], Formula.parse(names[place + 1]));
    }
    Compiler compiler = new Compiler(3, definitions);
    int[] prices = IntStream.generate(compiler::input).limit(3).toArray();
    compiler.given("p", firm -> prices[firm]);
    int result = compiler.compile("f")[1];
    Program program = compiler.program(result);
    double[] registers = program.registers();
    IntStream.range(0, 3).forEach(firm -> registers[prices[firm]] = new double[] {1, 2, 6}[firm]);
    program.run(registers);
    return registers[result];
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -p^2 | -4
          2^3^2 | 512
          2 ** -p * 8 | 2
          1/2 | 0.5
          8 / p / 2 - 1 - +1 | 0
          1e-1 + .4 + 5. | 5.5
          6 − p × 2 ÷ 4 | 5
          0.1 + 0.2 <= 0.3 | 1
          0.1 + 0.2 > 0.3 | 0
          0.1 + 0.2 - 0.3 == 0 | 1
          1 + 1e-9 != 1 | 1
          1/0 == 1/0 | 1
          not p > 3 and p >= 2 or 0 | 1
          1 or 1 and 0 | 1
          (p < 3) == (p < 4) | 1
          if(p == 2, 7, 0/0) + IF(0, log(-1), 1) | 8
          0 and 0/0 | 0
          1 or 0/0 | 1
          0/0 < 1 | NaN
          if(0/0, 1, 1) | NaN
          max(0, 0/0) | NaN
          min(5, p, 3) + Max(1, p) + abs(-1) + sqrt(9) + log(exp(2)) | 10
          floor(0.3 / 0.1) + floor(-0.5) | 2
          round(2.5) + round(3.5) + round(1.4) | 7
          mod(-1, 4) + mod(0.3, 0.1) | 3
          firm + 10 * n + 100 * p_3 | 632
          sum(p) + 10 * mean(p) + 100 * lowest(p) + 1000 * highest(p) | 6139
          rival_sum(p) + 10 * rival_mean(p) + 100 * rival_lowest(-p) + 1000 * rival_highest(firm) | 2442
          sum(p * rival_sum(p)) | 40
          sum(p == highest(p)) | 1
          """)
  void itIsWorkedOutAsInR(String formula, double value) {
    assertThat(value(formula)).isCloseTo(value, within(1e-12));
  }

  @Test
  void aSuffixGivesAFirmItsOwnValueAndNamesIt() {
    assertThat(
            value(
                "a + 10 * a_1 + 100 * rival_sum(a) + k_0",
                "a",
                "3",
                "a_2",
                "p + b",
                "b",
                "5",
                "k_0",
                "0.5"))
        .isEqualTo(637.5);
    assertThat(value("γ + μ_1 + Q - q", "gamma", "1", "mu", "2", "Q", "sum(p)", "q", "4"))
        .isEqualTo(8);
  }

  /** The identities of stored cells hold these texts. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          MAX( 0,((1-p)) )**2.0 | max(0, 1 - p)^2
          a-(b-c)+(a*b)/(c*1E-5) | a - (b - c) + a * b / (c * 1e-5)
          (-a)^(-b)^(c^d)*-(e+1e7) | (-a)^(-b)^c^d * -(e + 10000000)
          NOT(a≤b)AND((c<d)==(not e) or γ) | not a <= b and ((c < d) == (not e) or gamma)
          """)
  void itHasOneStandardText(String written, String standard) {
    assertThat(Formula.parse(written).text()).isEqualTo(standard);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " | ",
      quoteCharacter = '`',
      textBlock =
          """
          1 - 2p | at character 6, "1 - 2▸p": an operator is missing; write a product with *
          (1 - p)(1 + p) | character 8
          (1 - p) p | an operator is missing
          min(p 2) | an operator is missing
          2exp(p) | this is not a number
          0x1 | this is not a number
          1e999 | too large
          p(1 - p) | p is not a function; write p * (…)
          ln(p) | write log
          rival_maen(p) | did you mean rival_mean?
          min(p) | write lowest(…)
          if(p, 1) | if takes 3 values, not 2
          exp() | a number or a name is missing
          1 - | "1 -▸": a number or a name is missing
          * 2 | a number or a name is missing
          `` | a number or a name is missing
          max(0, (1 - p) | a ) is missing
          1 - p) | this ) has no (
          1 - 0,5 * p | write decimals with a point
          max(0, 1 - 0,5 * p) | could be one number or two
          0 < p < 1 | comparisons do not chain
          2 * not p | put this not and its condition in brackets
          q = 1 - p | leave out its left side
          p > 1 && p < 2 | write conditions with and
          p[2] | p_2
          p² | p^2
          "java.lang.System" | holds no text
          System.exit(1) | character 7
          1 - gama * p | "1 - ▸gama * p": gama is not known; did you mean gamma?
          Gamma | Letter case matters
          p_j | rival_mean(p)
          p2 | p_2
          z | give it a value under [parameters]
          p_4 | there is no firm 4
          k | firm 2 has no k; give k_2
          u | u → v → u
          """)
  void aMistakeIsNamedWithItsPlace(String formula, String message) {
    assertThatThrownBy(() -> value(formula, "gamma", "1", "k_1", "1", "u", "v", "v", "1 + u"))
        .isInstanceOf(BadFormula.class)
        .hasMessageContaining(message);
  }

  @Test
  void whatIsTooDeepIsRefusedAlsoThroughParameters() {
    assertThatThrownBy(() -> value("-".repeat(1999) + "p")).hasMessageContaining("limit of 100");
    assertThat(value("(".repeat(999) + "p" + ")".repeat(999))).isEqualTo(2);
    assertThatThrownBy(() -> value("-".repeat(60) + "a", "a", "-".repeat(60) + "p"))
        .hasMessageContaining("with its parameters");
  }

  /** Spelled out, it would have 3^90 terms. */
  @Test
  void sumsWithinSumsAreWorkedOutOnce() {
    assertThat(value("mean(".repeat(90) + "p" + ")".repeat(90))).isEqualTo(3);
  }
}
