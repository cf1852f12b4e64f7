package spoils.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import spoils.FullTests;

/** Seeded formulas, whole and broken. */
class RandomFormulaTest {
  private static final int TRIALS = FullTests.ON ? 25_000 : 5000;
  private static final double[] PRICES = {1, 2, 6};

  private static final List<String> PIECES =
      List.of(
          "p",
          "p_2",
          "2",
          "0.5",
          "1e",
          "e",
          "x",
          "0",
          ".",
          "(",
          ")",
          "(",
          ")",
          ",",
          " ",
          " ",
          "+",
          "-",
          "*",
          "**",
          "/",
          "^",
          "<",
          "<=",
          "==",
          "=",
          "!",
          " and ",
          " or ",
          "not ",
          "min(",
          "if(",
          "sum(",
          "exp(",
          "\"",
          "'",
          "[",
          "\\",
          "²",
          "γ",
          "٣",
          "\uD835\uDC5D",
          "\n",
          "\0",
          "_");

  /**
   * A formula with no spare brackets, and what it gives for each firm.
   *
   * @param level how tightly it binds in R, from 1 for or
   */
  private record Sample(String text, int level, IntToDoubleFunction value) {
    String from(int least) {
      return level >= least ? text : "(" + text + ")";
    }
  }

  /** The samples follow R's table of precedence, in which a sign binds less than a power. */
  private static Sample sample(SplittableRandom random, int depth) {
    if (depth == 0) {
      int number = random.nextInt(4);
      return random.nextBoolean()
          ? new Sample("p", 9, firm -> PRICES[firm])
          : new Sample("" + number, 9, _ -> number);
    }
    Sample a = sample(random, random.nextInt(depth));
    Sample b = sample(random, depth - 1);
    IntToDoubleFunction second = b.value();
    return switch (random.nextInt(13)) {
      case 0 -> infix(a, " or ", b, 1, (x, y) -> x != 0 || y != 0 ? 1 : 0);
      case 1 -> infix(a, " and ", b, 2, (x, y) -> x != 0 && y != 0 ? 1 : 0);
      case 2 -> new Sample("not " + b.from(3), 3, firm -> second.applyAsDouble(firm) == 0 ? 1 : 0);
      case 3 -> joined(a.from(5) + "<=" + b.from(5), 4, a, b, (x, y) -> x <= y ? 1 : 0);
      case 4 -> infix(a, "+", b, 5, Double::sum);
      case 5 -> infix(a, " - ", b, 5, (x, y) -> x - y);
      case 6 -> infix(a, "*", b, 6, (x, y) -> x * y);
      case 7 -> infix(b, " / ", new Sample("4", 9, _ -> 4), 6, (x, y) -> x / y);
      case 8 -> new Sample("-" + b.from(7), 7, firm -> -second.applyAsDouble(firm));
      case 9 -> new Sample(b.from(9) + "^2", 8, firm -> Math.pow(second.applyAsDouble(firm), 2));
      case 10 -> new Sample("2**-p", 8, firm -> Math.pow(2, -PRICES[firm]));
      case 11 -> joined("min(" + a.text() + ", " + b.text() + ")", 9, a, b, Math::min);
      default ->
          new Sample(
              "rival_sum(" + b.text() + ")",
              9,
              firm ->
                  IntStream.range(0, 3).filter(other -> other != firm).mapToDouble(second).sum());
    };
  }

  private static Sample infix(
      Sample a, String symbol, Sample b, int level, DoubleBinaryOperator operator) {
    return joined(a.from(level) + symbol + b.from(level + 1), level, a, b, operator);
  }

  private static Sample joined(
      String text, int level, Sample a, Sample b, DoubleBinaryOperator operator) {
    return new Sample(
        text,
        level,
        firm ->
            operator.applyAsDouble(a.value().applyAsDouble(firm), b.value().applyAsDouble(firm)));
  }

  @Test
  void aFormulaAndItsStandardTextGiveWhatWasMeant() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < TRIALS; trial++) {
      Sample sample = sample(random, random.nextInt(1, 6));
      double meant = sample.value().applyAsDouble(1);
      String standard = Formula.parse(sample.text()).text();
      assertThat(FormulaTest.value(sample.text()))
          .as(sample.text())
          .isCloseTo(meant, within(1e-9 * Math.abs(meant)))
          .isEqualTo(FormulaTest.value(standard));
      assertThat(Formula.parse(standard).text()).isEqualTo(standard);
    }
  }

  /**
   * Nothing may be dropped or moved: what is read has the same names and numbers, in their order.
   */
  @Test
  void anyTextIsReadWholeOrRefusedWithItsPlace() {
    SplittableRandom random = new SplittableRandom(2);
    List<String> read = new ArrayList<>();
    for (int trial = 0; trial < 4 * TRIALS; trial++) {
      StringBuilder text = new StringBuilder(trial % 2 == 0 ? "" : sample(random, 3).text());
      for (int edit = random.nextInt(trial % 2 == 0 ? 8 : 2); edit >= 0; edit--) {
        int at = random.nextInt(text.length() + 1);
        text.replace(at, at + random.nextInt(2), PIECES.get(random.nextInt(PIECES.size())));
      }
      try {
        String standard = Formula.parse(text.toString()).text();
        assertThat(skeleton(standard)).as("%s", text).isEqualTo(skeleton(text.toString()));
        assertThat(Formula.parse(standard).text()).isEqualTo(standard);
        read.add(standard);
      } catch (BadFormula refusal) {
        assertThat(refusal).as("%s", text).hasMessageStartingWith("at character ");
      }
    }
    assertThat(read).hasSizeBetween(TRIALS / 10, 2 * TRIALS);
  }

  /** Without what the standard text may spell otherwise. */
  private static String skeleton(String text) {
    return text.replace("**", "^")
        .replaceAll("γ(_?\\d)?|gamma(_\\d)?", "g")
        .replaceAll("(\\.|(?<![\\p{L}\\d_٣])\\d)[\\d.]*(e[-+]?\\d+)?", "#")
        .replaceAll("[\\s()+]", "");
  }
}
