package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;

/** The report in Chromium and its tables in LaTeX. */
@Tag("system")
class PublishingIT {
  @TempDir private static Path folder;

  @BeforeAll
  static void writeAReport() throws IOException {
    String study =
        Spoils.succeed("studies", "main").out()
            + "[[part]]\n[[part]]\nname = '"
            + ReportTest.HOSTILE
            + "'\nlearning = { memory = 0, nu = [21, 30] }\n";
    Spoils.succeed("run", Spoils.study(folder, study), "--runs", 3, "--out", folder.resolve("out"));
  }

  @Test
  void thePageIsWholeOfflineAndFitsAnyScreen() throws Exception {
    // A copy in a folder of its own cannot lean on the files beside the original.
    Path page = Files.copy(folder.resolve("out/report.html"), folder.resolve("alone.html"));
    ChromeDriver browser = browser();
    try {
      browser.get(page.toUri().toString());
      List<String> figures = names("figures", ".svg");
      assertThat(browser.findElements(By.tagName("figure")))
          .map(each -> each.getDomAttribute("id") + ".svg")
          .hasSizeGreaterThan(20)
          .containsExactlyInAnyOrderElementsOf(figures);
      assertThat(
              browser.executeScript(
                  "return [...document.images].filter(i => i.naturalWidth > 0).length"))
          .isEqualTo((long) figures.size());
      assertThat(browser.manage().logs().get("browser").getAll()).isEmpty();
      assertThat(browser.manage().logs().get("performance").getAll())
          .map(LogEntry::getMessage)
          .filteredOn(
              event ->
                  event.contains("\"Network.requestWillBeSent\"") && event.contains("alone.html"))
          .isNotEmpty()
          .noneMatch(event -> event.matches("(?s).*\"url\":\"(?!data:|file:[^\"]*alone.html).*"));
      for (int width : List.of(1400, 375)) {
        browser.executeCdpCommand(
            "Emulation.setDeviceMetricsOverride",
            Map.of("width", width, "height", 800, "deviceScaleFactor", 1, "mobile", false));
        assertThat((Long) browser.executeScript("return document.documentElement.scrollWidth"))
            .isLessThanOrEqualTo(width);
      }
    } finally {
      browser.quit();
    }
  }

  @Test
  void everyTableAndFigureCompilesWithinTheMargins() throws Exception {
    Files.writeString(
        folder.resolve("all.tex"),
        "\\documentclass{article}\\usepackage{booktabs,graphicx,longtable}\\begin{document}\n"
            + names("tables", ".tex").stream()
                .map(name -> "\\input{out/tables/" + name + "}\\clearpage\n")
                .collect(Collectors.joining())
            + names("figures", ".pdf").stream()
                .map(
                    name ->
                        "\\noindent\\includegraphics[width=\\linewidth]{out/figures/"
                            + name
                            + "}\\clearpage\n")
                .collect(Collectors.joining())
            + "\\end{document}\n");
    Spoils latex =
        new Launcher(folder)
            .call("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "all.tex");
    assertThat(latex.status()).as(latex.out()).isZero();
    assertThat(latex.out())
        .doesNotContain("Overfull", "pdfTeX warning", "too large", "multiply defined");
  }

  private static List<String> names(String kind, String suffix) throws IOException {
    try (Stream<Path> files = Files.list(folder.resolve("out").resolve(kind))) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(suffix))
          .toList();
    }
  }

  private static ChromeDriver browser() throws Exception {
    ChromeOptions options = new ChromeOptions().setBinary(onPath("chromium"));
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--user-data-dir=" + folder.resolve("browser"));
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL", "performance", "ALL"));
    return new ChromeDriver(
        new ChromeDriverService.Builder()
            .usingDriverExecutable(Path.of(onPath("chromedriver")).toFile())
            .build(),
        options);
  }

  private static String onPath(String program) throws Exception {
    Spoils found = new Launcher(folder).call("sh", "-c", "command -v " + program);
    assertThat(found.out()).as(program + " on the PATH").isNotEmpty();
    return found.out().strip();
  }
}
