package spoils.replication;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import spoils.files.Shipped;
import spoils.settings.Value;
import spoils.study.Cell;
import spoils.study.Study;

/**
 * A paper whose figures the scoreboard knows. It is a resource folder, named in {@code papers.txt}.
 *
 * @param name its short name, shown beside each verdict
 * @param studies the built-in studies that come from it
 * @param markets the market types of those studies
 * @param settings what the market or a firm has in each of their cells, such as {@code
 *     moves=alternating}
 */
public record Paper(
    String folder,
    String name,
    String citation,
    List<String> studies,
    List<String> markets,
    List<String> settings) {
  /** Every paper. This parses no study. */
  public static List<Paper> all() {
    return Shipped.text(Paper.class, "papers.txt")
        .orElseThrow()
        .lines()
        .filter(line -> !line.isBlank())
        .map(Paper::read)
        .toList();
  }

  /**
   * False if the paper surely has no cell of this study. It is much quicker than parsing its own.
   */
  boolean mayOverlap(Study study) {
    return study.cells().stream().anyMatch(this::mayInclude);
  }

  private boolean mayInclude(Cell cell) {
    return markets.contains(cell.type().name())
        && settings.stream().map(each -> each.split("=", 2)).allMatch(each -> has(cell, each));
  }

  private static boolean has(Cell cell, String[] keyAndValue) {
    Value value = new Value.Word(keyAndValue[1]);
    return Stream.concat(Stream.of(cell.marketSettings()), cell.learning().firms().stream())
        .anyMatch(settings -> value.equals(settings.values().get(keyAndValue[0])));
  }

  /** The claims of its text, then the entries of its tables. */
  List<Claim> claims() {
    List<Claim> claims = new ArrayList<>();
    for (Score.Kind kind : Score.Kind.values()) {
      Shipped.text(Paper.class, folder + "/" + kind.file())
          .ifPresent(csv -> claims.addAll(Claim.parse(this, kind, csv)));
    }
    return claims;
  }

  private static Paper read(String folder) {
    String file = folder + "/paper.properties";
    Properties properties = new Properties();
    try {
      properties.load(
          new StringReader(
              Shipped.text(Paper.class, file)
                  .orElseThrow(() -> new IllegalStateException(file + " is missing"))));
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    UnaryOperator<String> value =
        key -> Objects.requireNonNull(properties.getProperty(key), file + " lacks " + key);
    return new Paper(
        folder,
        value.apply("name"),
        value.apply("citation"),
        List.of(value.apply("studies").split(" +")),
        List.of(value.apply("markets").split(" +")),
        Stream.of(properties.getProperty("settings", "").split(" +"))
            .filter(each -> !each.isEmpty())
            .toList());
  }
}
