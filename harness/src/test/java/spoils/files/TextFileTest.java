package spoils.files;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spoils.text.BadInput;

class TextFileTest {
  private static final String GAME =
      """
      action_1,action_2,profit_1,profit_2
      %1$s,%1$s,3,3
      %1$s,%2$s,0,4
      %2$s,%1$s,4,0
      %2$s,%2$s,1,1
      """;

  @ParameterizedTest
  @CsvSource({
    "windows-1251, да, нет",
    "KOI8-R, сотрудничать, предать",
    "windows-1252, coopérer, dévier",
    "windows-1252, €1, €2",
    "windows-1252, 1\u00A0a, 2\u00A0a",
    "windows-1253, υψηλή, χαμηλή",
    "GBK, 合作, 背叛",
    "Shift_JIS, 協力, 裏切り",
    "UTF-16, hoch, günstig"
  })
  void namesKeepTheirLetters(String encoding, String first, String second) {
    String text = GAME.formatted(first, second);
    for (Charset charset : List.of(Charset.forName(encoding), UTF_8)) {
      assertThat(TextFile.decode("g", text.getBytes(charset), "CSV")).isEqualTo(text);
    }
  }

  @Test
  void whatCannotBeDecodedIsToldHowToBeSaved() {
    byte[] workbook = {'P', 'K', 3, 4, 20, 0, 6, 0};
    byte[] unknownOrder = {(byte) 0xFE, (byte) 0xFF, 0, 0, 0, 1};
    for (byte[] bytes : List.of(workbook, unknownOrder, GAME.getBytes(UTF_16LE))) {
      assertThatThrownBy(() -> TextFile.decode("g", bytes, "CSV"))
          .isInstanceOf(BadInput.class)
          .hasMessage("g is not a text file in a known encoding; save it as CSV in UTF-8");
    }
  }
}
