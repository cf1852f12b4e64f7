package spoils.study.toml;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import spoils.market.MarketType;
import spoils.settings.Key;
import spoils.study.Parameters;
import spoils.study.Study;

/** The studies that ship with the program. Each is a resource beside this class. */
public final class BuiltInStudies {
  /**
   * A built-in study.
   *
   * @param seconds roughly how long all its runs take on 2 cores
   */
  public record Entry(String name, int seconds) {
    /** What it is, from the comment that opens its file. */
    public String purpose() {
      return StudyText.builtIn(name).text().lines().findFirst().orElseThrow().substring(2);
    }
  }

  public static final List<Entry> ALL =
      List.of(
          new Entry("main", 60),
          new Entry("high-exploration", 300),
          new Entry("alpha", 360),
          new Entry("no-memory", 5),
          new Entry("alternative-costs", 60),
          new Entry("paper", 840),
          new Entry("calvano", 15),
          new Entry("calvano-costs", 75),
          new Entry("calvano-firms", 240),
          new Entry("calvano-shocks", 40),
          new Entry("calvano-robustness", 600),
          new Entry("calvano-linear", 240),
          new Entry("imperfect-monitoring", 60),
          new Entry("waltman-kaymak", 100),
          new Entry("asker-fershtman-pakes", 10),
          new Entry("klein", 20),
          new Entry("ballestero", 60),
          new Entry("sarsa", 10),
          new Entry("three-firms", 1200),
          new Entry("spoils-in-turn", 240),
          new Entry("learners", 150),
          new Entry("rises", 10),
          new Entry("platform", 75),
          new Entry("reference", 10),
          new Entry("entry", 200),
          new Entry("totals", 10),
          new Entry("linear", 15),
          new Entry("hotelling", 15),
          new Entry("first_price", 30),
          new Entry("second_price", 40));

  public static final List<String> NAMES = ALL.stream().map(Entry::name).toList();

  private static final Map<String, MarketType> TYPES = new ConcurrentHashMap<>();
  private static final Map<String, Study> PARSED = new ConcurrentHashMap<>();

  private BuiltInStudies() {}

  /** False if a study surely has no cell in a market of this type. It builds no market. */
  public static boolean mayHave(String name, MarketType type) {
    MarketType own =
        TYPES.computeIfAbsent(
            name,
            _ ->
                new StudyReader(StudyText.builtIn(name), TableLocator.BESIDE_STUDY, _ -> {})
                    .type());
    return own.name().equals(type.name())
        && Parameters.of(own).stream()
            .allMatch(key -> Key.named(type.keys(), key.name()).isPresent());
  }

  /** Parses each study at most once, since every run of the program consults several. */
  public static Study parsed(String name) {
    return PARSED.computeIfAbsent(name, _ -> StudyText.builtIn(name).parse());
  }
}
