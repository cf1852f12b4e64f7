package spoils.study.toml;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class StudyWarningsTest {
  private static List<String> warnings(String study) {
    List<String> warnings = new ArrayList<>();
    new StudyText("s.toml", "s", study).parse(TableLocator.BESIDE_STUDY, warnings::add);
    return warnings;
  }

  @Test
  void aFileThatSetsNoKeyGetsAWarning() {
    assertThat(warnings("[market]\n# soon")).singleElement().asString().contains("s.toml is empty");
    assertThat(warnings("[[part]]\nname = 'a'")).isEmpty();
  }
}
