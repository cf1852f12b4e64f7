package spoils.study.toml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import spoils.FullTests;
import spoils.study.Cell;
import spoils.study.Study;
import spoils.text.BadInput;

/** Whatever happens to a study file, it gives a study or a refusal that names file and line. */
class MutatedStudyTest {
  private static final List<String> INSERTS =
      List.of(
          "[",
          "]",
          "[[",
          "]]",
          "{",
          "}",
          "=",
          ",",
          ".",
          "\"",
          "'",
          "\"\"\"",
          "\\",
          "#",
          "\n",
          "-",
          "0",
          "1e308",
          "-1",
          "1e-320",
          "nan",
          "99999999999999999999",
          "0x7f",
          "true",
          "1979-05-27",
          "07:32:00",
          "[]",
          "{}",
          "\"\"",
          "[[part]]",
          "[market]",
          "_2",
          "_3",
          "firms = 3",
          "firms = [2, 6]",
          "shocks = [[-1, 1], 0]",
          "price_grid = [1, 2]",
          "[1, 2, 3]",
          "exploration_2 = \"boltzmann\"",
          "epsilon = [0, 0.5]",
          "horizon = 10",
          "initial_low = 5",
          "{ from = 1e-3, to = 1, count = 4, scale = \"log\" }",
          "\\uD800",
          "é",
          "中",
          "\u0001",
          "{ from = 1, to = 2, step = 1 }");

  static Stream<String> studies() {
    return Stream.concat(
        Stream.of("main", "paper", "calvano-costs").map(name -> StudyText.builtIn(name).text()),
        Stream.of(
            """
            [market]
            firms = 3
            costs = [[10, 19, 28], 19]
            quantities = { from = 0, to = 30, step = 7.5 }
            shocks = [[-80, 10], 0]
            [learning]
            observe = ["price", "actions"]
            alpha_3 = 0.2
            """,
            """
            [market]
            type = "logit"
            firms = [2, 3]
            quality = 2
            shocks = [-0.15, 0, 0.15]
            price_grid = [1.2, 1.5, 2]
            [learning]
            nu_3 = 20
            """,
            """
            [market]
            quantities = { from = 0, to = 45, count = 4 }
            [learning]
            initial_q_2 = "uniform_rival"
            initial_low = -1
            initial_high = 10
            exploration = ["boltzmann", "epsilon_greedy"]
            temperature = { from = 1, to = 100, count = 3, scale = "log" }
            epsilon_1 = 0.5
            update_2 = "all"
            horizon = 1000
            rematch = ["none", "frozen"]
            """,
            """
            [market]
            type = "bertrand"
            costs = [1, 2, 2.5]
            buyers = 3
            reserve = [4, 10]
            price_grid = { from = 1, to = 6, step = 1 }
            """));
  }

  @ParameterizedTest(name = "study {index}")
  @MethodSource("studies")
  void anyMutationGivesAStudyOrAClearRefusal(String source) {
    SplittableRandom random = new SplittableRandom(1);
    String original = source.replaceAll("#.*", "");
    int refused = 0;
    int trials = FullTests.ON ? 700 : 100;
    for (int trial = 0; trial < trials; trial++) {
      String text = original;
      for (int edits = random.nextInt(1, 4); edits > 0; edits--) {
        text = mutate(text, random);
      }
      byte[] bytes = text.getBytes(UTF_8);
      if (random.nextInt(10) == 0 && bytes.length > 0) {
        bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
      }
      try {
        Study study = StudyText.decode("s.toml", "s", bytes).parse();
        assertThat(study.cells()).as(text).isNotEmpty();
        assertThat(study.cells().getLast().market().predictions()).as(text).isNotEmpty();
        Cell last = study.cells().getLast();
        if (last.size().outcomes() <= 1e4) {
          assertThat((double) last.scenario().states()).as(text).isEqualTo(last.size().states());
        }
      } catch (BadInput refusal) {
        refused++;
        assertThat(refusal.getMessage().lines())
            .as(text)
            .isNotEmpty()
            .allMatch(line -> line.matches("(?s)s\\.toml(:\\d+: | is |: and ).{8,}"))
            .noneMatch(line -> line.matches(".*(Exception|java\\.|\\bnull\\b).*"));
      } catch (RuntimeException crash) {
        throw new AssertionError("a crash on:\n" + text, crash);
      }
    }
    assertThat(refused).as("both answers occur").isBetween(trials / 20, trials - trials / 20);
  }

  private static String mutate(String text, SplittableRandom random) {
    int from = random.nextInt(text.length() + 1);
    int to = Math.min(text.length(), from + random.nextInt(12));
    String insert = INSERTS.get(random.nextInt(INSERTS.size()));
    List<String> lines = new ArrayList<>(List.of(text.split("\n", -1)));
    int line = random.nextInt(lines.size());
    switch (random.nextInt(6)) {
      case 0 -> {
        return text.substring(0, from) + text.substring(to);
      }
      case 1 -> {
        return text.substring(0, from) + insert + text.substring(random.nextBoolean() ? from : to);
      }
      case 2 ->
          lines.set(
              line, lines.get(line).replaceFirst("=.*", Matcher.quoteReplacement("= " + insert)));
      case 3 -> lines.add(random.nextInt(lines.size()), lines.get(line));
      case 4 -> Collections.swap(lines, line, random.nextInt(lines.size()));
      default -> lines.set(line, "");
    }
    return String.join("\n", lines);
  }
}
