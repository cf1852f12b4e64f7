package spoils.output.document;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class LatexEscapeTest {
  @Test
  void europeanLettersStayAsTheyAre() {
    assertThat(Latex.escape("Erdős, Łódź, Søren & Cafe\u0301"))
        .isEqualTo("Erdős, Łódź, Søren \\& Café");
  }

  @Test
  void theReportsOwnSignsAndLineBreaksNeedNoCodes() {
    assertThat(Latex.escape("μ ± ε\n\n−1–2…"))
        .isEqualTo("$\\mu$ $\\pm$ $\\varepsilon$  $-$1--2\\dots{}");
  }

  @Test
  void otherLettersGoToTheEnginesThatCanSetThem() {
    assertThat(Latex.escape("价")).isEqualTo("{\\ifdefined\\Umathchar 价\\else(U+4EF7)\\fi}");
  }

  @Test
  void onlyASignBecomesAMinus() {
    List<String> row = List.of("10–20", "10-20", "1e-5", "[-1, -2]");
    assertThat(LatexTable.of(new Table("t", "t", row, List.of(), ""), "t"))
        .contains("10--20 & 10-20 & 1e-5 & {[}$-$1, $-$2{]}");
  }
}
