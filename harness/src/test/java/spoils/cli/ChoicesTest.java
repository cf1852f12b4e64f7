package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spoils.diagnostics.OpenChoice;
import spoils.study.Cell;
import spoils.study.Study;
import spoils.study.toml.StudyText;

class ChoicesTest {
  @TempDir Path folder;

  /** Each study ends in the table that takes the lines. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          market.firms = 4;[learning] | about 1,000 million periods a run | nu = 21
          [learning];memory = [0, 1] | falls from 5400 in cell 1 to 21 in cell 2 | nu = 21
          [market];costs = [19, 54] | too coarse | quantities = { from = 0, to = 45, count = 16 }
          """)
  void eachLineOfARefusalSettlesItWhenPasted(String lines, String reason, String line)
      throws IOException {
    String text = lines.replace(';', '\n') + "\n";
    Path file = Spoils.study(folder, text);
    Spoils refusal = Spoils.run(file, folder.resolve("out"));
    refusal.refused(2, reason, "\n  " + line + "\n");
    assertThat(folder.resolve("out")).doesNotExist();
    Spoils.succeed("theory", file);

    List<OpenChoice.Option> options = OpenChoice.in(parse(text)).orElseThrow().options();
    List<String> pasted = List.of(refusal.err().split("\n\n", -1));
    assertThat(pasted).hasSize(1 + options.size());
    for (int option = 0; option < options.size(); option++) {
      assertThat(pasted.get(option + 1)).containsPattern("# .*: [\\d.,]+ (s|min|h) on \\d+ thread");
      Study settled = parse(text + pasted.get(option + 1));
      assertThat(OpenChoice.in(settled)).isEmpty();
      assertThat(settled.cells().stream().map(Cell::identity).toList())
          .isEqualTo(options.get(option).cells().stream().map(Cell::identity).toList());
    }
  }

  private static Study parse(String text) {
    return new StudyText("s", "s", text).parse();
  }
}
