package spoils.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputsTest {
  @TempDir private Path folder;
  private final List<String> warnings = new ArrayList<>();

  @Test
  void aGroupRenewsItsOwnFilesAndLeavesAllOthers() throws IOException {
    renew("csv", Map.of("a.csv", "1"));
    renew("report", Map.of("page.html", "1", "old figures/x/é.svg", "1"));
    Files.writeString(folder.resolve("notes.txt"), "mine");
    renew("report", Map.of("page.html", "2"));
    assertThat(files()).isEqualTo(Map.of("a.csv", "1", "page.html", "2", "notes.txt", "mine"));
    assertThat(folder.resolve("old figures")).doesNotExist();
    assertThat(Files.readAllLines(folder.resolve(Ledger.FILE))).hasSize(2);
    assertThat(warnings).isEmpty();
  }

  @Test
  void eachEditIsKeptOnce() throws IOException {
    renew("csv", Map.of("a.csv", "ours", "b.csv", "ours"));
    Files.writeString(folder.resolve("b.csv"), "stale");
    for (String edit : List.of("first", "second", "first")) {
      Files.writeString(folder.resolve("a.csv"), edit);
      renew("csv", Map.of("a.csv", "ours"));
    }
    assertThat(files())
        .isEqualTo(
            Map.of(
                "a.csv",
                "ours",
                "a-kept.csv",
                "first",
                "a-kept-2.csv",
                "second",
                "b.csv",
                "stale"));
    assertThat(warnings).filteredOn(each -> each.contains("b.csv is no longer")).hasSize(1);
    assertThat(warnings).hasSize(4).last().asString().endsWith("a-kept.csv");
  }

  @Test
  void whateverElseIsInTheWayIsKeptWithOneWarning() throws IOException {
    Files.writeString(folder.resolve("same"), "ours");
    Files.writeString(folder.resolve("other"), "mine");
    Files.writeString(folder.resolve("figures"), "no folder");
    Files.writeString(Files.createDirectory(folder.resolve("folder")).resolve("in"), "inside");
    Path target = Files.writeString(folder.resolve("target"), "linked");
    Files.createSymbolicLink(folder.resolve("link"), target);
    Map<String, String> ours = new TreeMap<>();
    Stream.of("same", "other", "figures/a", "folder", "link")
        .forEach(name -> ours.put(name, "ours"));
    renew("csv", ours);
    ours.putAll(
        Map.of(
            "kept/other",
            "mine",
            "kept/figures",
            "no folder",
            "kept/folder/in",
            "inside",
            "kept/link",
            "linked",
            "target",
            "linked"));
    assertThat(files()).isEqualTo(ours);
    assertThat(warnings).hasSize(1);
  }

  @Test
  void aKillOnEitherSideOfTheRenameIsNotTakenForAnEdit() throws IOException {
    renew("csv", Map.of("before", "1", "after", "1"));
    Outputs killed = outputs("csv");
    for (String name : List.of("before", "after", "new")) {
      killed.write(name, "2");
    }
    Files.writeString(folder.resolve("before"), "1");
    renew("csv", Map.of("before", "3", "after", "3"));
    assertThat(files()).isEqualTo(Map.of("before", "3", "after", "3"));
    assertThat(warnings).isEmpty();
  }

  @Test
  void aFailedWriteLeavesAnEditInItsPlace() throws IOException {
    renew("csv", Map.of("a", "ours"));
    Files.writeString(folder.resolve("a"), "edit");
    AtomicFile.Content failing =
        _ -> {
          throw new IOException("No space left on device");
        };
    assertThatThrownBy(() -> outputs("csv").write("a", failing)).hasMessageContaining("No space");
    assertThat(files()).isEqualTo(Map.of("a", "edit"));
  }

  @Test
  void aLedgerThatIsCutAnywhereLosesNothing() throws IOException {
    renew("csv", Map.of("ab", "ours"));
    Files.writeString(folder.resolve("a"), "ours");
    byte[] ledger = Files.readAllBytes(folder.resolve(Ledger.FILE));
    for (int length = 0; length < ledger.length; length++) {
      Files.write(folder.resolve(Ledger.FILE), Arrays.copyOf(ledger, length));
      renew("csv", Map.of());
      assertThat(files()).containsOnlyKeys("a", "ab");
    }
  }

  @Test
  void aLedgerNamesNothingOutsideItsFolder() throws IOException {
    Path own = Files.writeString(folder.resolve("own"), "mine");
    Path inner = Files.createDirectory(folder.resolve("inner"));
    String digest = Digest.ofFile(own).orElseThrow();
    Files.write(
        inner.resolve(Ledger.FILE), List.of(digest + " csv ../own", digest + " csv " + own));
    new Ledger(inner, warnings::add).outputs("csv").finish();
    assertThat(own).hasContent("mine");
  }

  private Outputs outputs(String group) throws IOException {
    return new Ledger(folder, warnings::add).outputs(group);
  }

  private void renew(String group, Map<String, String> texts) throws IOException {
    Outputs outputs = outputs(group);
    for (Map.Entry<String, String> file : texts.entrySet()) {
      outputs.write(file.getKey(), file.getValue());
    }
    outputs.finish();
  }

  private Map<String, String> files() throws IOException {
    Map<String, String> texts = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        texts.put(folder.relativize(file).toString(), Files.readString(file));
      }
    }
    texts.remove(Ledger.FILE);
    return texts;
  }
}
