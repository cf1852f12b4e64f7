package spoils.study.toml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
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
          "\\uD800",
          "é",
          "中",
          "\u0001",
          "{ from = 1, to = 2, step = 1 }");

  @ParameterizedTest
  @ValueSource(strings = {"main", "paper", "calvano-costs"})
  void anyMutationGivesAStudyOrAClearRefusal(String name) {
    SplittableRandom random = new SplittableRandom(1);
    String original = StudyText.builtIn(name).text().replaceAll("#.*", "");
    int refused = 0;
    int trials = 700;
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
        assertThat(study.cells().getLast().experiment().states()).as(text).isPositive();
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
