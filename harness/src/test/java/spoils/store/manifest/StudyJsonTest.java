package spoils.store.manifest;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spoils.study.Cell;
import spoils.study.Study;
import spoils.study.toml.StudyText;

class StudyJsonTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "costs = [[10, 19, 28], [19, 19, 19]]\nshocks = [[0], [5], [-5, 0, 5]]",
        "type = 'logit'\nfirms = [2, 3]\nshocks = [-0.15, 0.15]",
        "type = 'bertrand'\ncosts = [1, 2, 3]\nprice_grid = [2, 4, 6]"
      })
  void everyShapeOfKeyComesBackAsWritten(String market) throws IOException {
    Study study = new StudyText("s", "s", "[market]\n" + market).parse();
    StringWriter text = new StringWriter();
    StudyJson.write(study, new JsonWriter(text));
    Study back = StudyJson.read(JsonParser.parseString(text.toString()).getAsJsonObject());
    assertThat(back.fingerprint()).isEqualTo(study.fingerprint());
    assertThat(back.cells().stream().map(Cell::marketSettings).toList())
        .isEqualTo(study.cells().stream().map(Cell::marketSettings).toList());
  }
}
