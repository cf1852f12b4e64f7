package spoils.study.toml;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.tomlj.Toml;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;
import spoils.FullTests;

/** Random valid TOML, full of what would be repaired anywhere else, means what the parser says. */
class ValidTomlTest {
  private static final List<String> TRAPS =
      List.of(
          "α",
          "δ = .5",
          "% x",
          "5%",
          "// x",
          "/* x",
          "*/",
          "; x",
          "* x",
          "c(1)",
          "10^2",
          "−",
          "“a”",
          "‘",
          "²",
          "１",
          "\u00A0",
          "\u200B",
          "by = 1",
          "a = 0,5",
          "NaN",
          "<-",
          "[[[[[[[[[",
          "{",
          ")",
          ".........",
          "#",
          "\t",
          "[market]");
  private static final List<String> SCALARS =
      List.of(
          "1",
          "-0.5",
          "+1_000",
          "1e-5",
          "2.5E+3",
          "0x1F",
          "0b1",
          "inf",
          "-nan",
          "true",
          "1979-05-27",
          "07:32:00.5",
          "1979-05-27T07:32:00Z",
          "1979-05-27 07:32:00-07:00");
  private static final List<String> KEYS =
      List.of(
          "by", "c", "10", "1.\"a\"", "'α'", "\"x\".5", "a . b", "-", "inf", "NaN", "market",
          "2e5");

  @Test
  void validTomlIsNeverRewritten() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 500; trial++) {
      String text = document(random);
      assertReadsAs(text, text);
    }
  }

  @Test
  void aRepairLeavesTheValidStatementsAroundItAlone() {
    SplittableRandom random = new SplittableRandom(2);
    int trials = FullTests.ON ? 500 : 100;
    for (int trial = 0; trial < trials; trial++) {
      String text = document(random);
      assertReadsAs("β <- .5;\n" + text, "beta = 0.5\n" + text);
    }
  }

  @Test
  void aRangeMayRunOverSeveralLines() {
    String study = "[market]\nquantities = {\n  from = 0,\n  to = 45,\n  step = 3,\n}\n";
    assertThat(new StudyText("s", "s", study).parse().fingerprint())
        .isEqualTo(new StudyText("s", "s", "").parse().fingerprint());
  }

  private static void assertReadsAs(String text, String valid) {
    TomlParseResult expected = Toml.parse(valid);
    assertThat(expected.errors()).as(valid).isEmpty();
    Mistakes mistakes = new Mistakes("s");
    TomlTable read = Syntax.parse(text, mistakes);
    assertThat(mistakes.count()).as(text).isZero();
    assertThat(read.toJson()).as(text).isEqualTo(expected.toJson());
    for (List<String> key : expected.keyPathSet()) {
      assertThat(read.inputPositionOf(key).line())
          .as(text)
          .isEqualTo(expected.inputPositionOf(key).line());
    }
  }

  private static String document(SplittableRandom random) {
    StringBuilder text = new StringBuilder();
    for (String header : List.of("", "[learning]", "[[part]]", "[[ part ]]", "[part.'δ']")) {
      text.append(header).append(lineEnd(random));
      for (String key : keys(random)) {
        text.append(key).append(" = ").append(value(random, 2)).append(lineEnd(random));
      }
    }
    return text.toString();
  }

  private static String value(SplittableRandom random, int depth) {
    return switch (random.nextInt(depth > 0 ? 8 : 5)) {
      case 0 -> '"' + traps(random) + "\\\" " + traps(random) + '"';
      case 1 -> "'" + traps(random) + "\\'";
      case 2 -> "\"\"\"\n" + traps(random) + " \"\n" + traps(random) + "\"\"\"\"";
      case 3 -> "'".repeat(3) + traps(random) + "\n" + traps(random) + "' " + "'".repeat(3);
      case 4 -> pick(SCALARS, random);
      case 5 ->
          bracketed(
              "[", keys(random).stream().map(_ -> value(random, depth - 1)).toList(), "]", random);
      default ->
          bracketed(
              "{",
              keys(random).stream().map(key -> key + "=" + value(random, depth - 1)).toList(),
              "}",
              random);
    };
  }

  private static String bracketed(
      String open, List<String> items, String close, SplittableRandom random) {
    StringBuilder text = new StringBuilder(open).append(gap(random));
    for (int i = 0; i < items.size(); i++) {
      text.append(items.get(i)).append(gap(random));
      if (i + 1 < items.size() || random.nextBoolean()) {
        text.append(',').append(gap(random));
      }
    }
    return text + close;
  }

  private static List<String> keys(SplittableRandom random) {
    return KEYS.stream().filter(_ -> random.nextInt(5) == 0).toList();
  }

  private static String gap(SplittableRandom random) {
    return pick(List.of("", " ", "\t", lineEnd(random)), random);
  }

  private static String lineEnd(SplittableRandom random) {
    return random.nextBoolean() ? "\n" : " # it's \"" + traps(random) + "\n";
  }

  private static String traps(SplittableRandom random) {
    return pick(TRAPS, random) + pick(TRAPS, random);
  }

  private static String pick(List<String> choices, SplittableRandom random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
