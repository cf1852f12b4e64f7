package spoils.output.document;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spoils.files.Ledger;
import spoils.output.chart.Figure;

class PageTest {
  @TempDir private Path folder;

  private Page page() throws IOException {
    return new Page(new Ledger(folder, _ -> {}).outputs("report"), "Heading");
  }

  private static Table table(String id, String entry) {
    return new Table(id, "Title", List.of("Head"), List.of(List.of(entry)), "");
  }

  @Test
  void aCodingErrorIsNotTakenForMissingFonts() {
    Figure broken =
        new Figure(
            "id",
            "",
            "",
            () -> {
              throw new ArithmeticException("the bug");
            });
    assertThatThrownBy(() -> page().figure(broken)).hasMessage("the bug");
  }

  @Test
  void twoTablesOfOneNameGetTwoFilesAndLabels() throws IOException {
    Page page = page();
    page.table(table("same", "first"));
    page.table(table("same", "second"));
    page.write("page.html", _ -> {});
    assertThat(folder.resolve("tables/same.tex")).content().contains("first", "{tab:heading:same}");
    assertThat(folder.resolve("tables/same-2.tex"))
        .content()
        .contains("second", "{tab:heading:same-2}");
  }
}
