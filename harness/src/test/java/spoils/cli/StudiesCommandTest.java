package spoils.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import spoils.replication.Paper;
import spoils.study.toml.BuiltInStudies;
import spoils.study.toml.NamedMarket;

class StudiesCommandTest {
  private final String listing = Spoils.succeed("studies").out();

  @Test
  void eachStudyIsListedOnceWithItsCostWithinEightyColumns() {
    assertThat(listing.lines()).allMatch(line -> line.length() <= 80);
    for (BuiltInStudies.Entry study : BuiltInStudies.ALL) {
      assertThat(listing.lines())
          .filteredOn(line -> line.matches("  " + study.name() + " +[\\d.]+ (s|min|h)  \\S.*"))
          .hasSize(1);
      assertThat(listing.replaceAll("\\s+", " ")).contains(study.purpose());
    }
  }

  @Test
  void studiesStandUnderTheCitationOfTheirPaper() {
    List<String> groups = List.of(listing.split("\\R\\R", -1));
    for (Paper paper : Paper.all()) {
      assertThat(groups)
          .filteredOn(group -> group.replaceAll("\\s+", " ").startsWith(paper.citation()))
          .singleElement()
          .satisfies(group -> assertThat(names(group)).isEqualTo(paper.studies()));
    }
    assertThat(names(groups.get(groups.size() - 2)))
        .containsExactly(
            "three-firms",
            "spoils-in-turn",
            "learners",
            "rises",
            "platform",
            "reference",
            "entry",
            "totals");
    assertThat(names(groups.getLast())).isEqualTo(NamedMarket.NAMES);
  }

  private static List<String> names(String group) {
    return group
        .lines()
        .filter(line -> line.matches("  \\S.*"))
        .map(line -> line.strip().split(" ", 2)[0])
        .toList();
  }
}
