package spoils.jmh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import spoils.study.Cell;
import spoils.study.toml.StudyText;

class FormulasTest {
  @ParameterizedTest
  @FieldSource("spoils.jmh.Formulas#ALL")
  void bothSidesPlayTheSameGame(Formulas.Case study) {
    Cell formula = lastCell(study.formula());
    Cell builtIn = lastCell(study.builtIn());
    int[] actions = new int[study.firms()];
    actions[0] = 14;
    assertThat(formula.market().trade(actions).profits())
        .containsExactly(builtIn.market().trade(actions).profits(), within(1e-6));
    assertThat(formula.learningSettings()).isEqualTo(builtIn.learningSettings());
  }

  private static Cell lastCell(String text) {
    return new StudyText("s", "s", text.replace("count = 1000", "count = 2"))
        .parse()
        .cells()
        .getLast();
  }
}
