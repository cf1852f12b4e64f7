package spoils.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class NamesTest {

  @Test
  void namesKeepTheirLetters() {
    assertThat(Names.fileName("Größe à 5%")).isEqualTo("größe-à-5");
    assertThat(Names.fileName("价格 战")).isEqualTo("价格-战");
  }

  @Test
  void namesDoNotCollide() {
    assertThat(
            Stream.of(
                    "价格",
                    "产量",
                    "Été",
                    "Èté",
                    "a €",
                    "a £",
                    "价".repeat(79) + "一",
                    "价".repeat(79) + "二")
                .map(Names::fileName))
        .doesNotHaveDuplicates();
    assertThat(Names.fileName("E\u0301te\u0301")).isEqualTo(Names.fileName("Été"));
    assertThat(Names.fileName("My Study_2 (b)")).isEqualTo("my-study_2-b");
  }
}
