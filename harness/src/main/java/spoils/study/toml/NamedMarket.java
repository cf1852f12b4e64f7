package spoils.study.toml;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import spoils.market.MarketKeys;
import spoils.settings.Key;
import spoils.settings.Key.Domain;
import spoils.study.Markets;

/**
 * A built-in study of formulas that is also a market's {@code type}. A study that names it builds
 * on its market and its parameters.
 *
 * @param limits the values for which its formulas hold, by key or parameter
 */
public record NamedMarket(String name, Map<String, Domain> limits) {
  private static final String FIRMS = MarketKeys.FIRMS.name();
  private static final Domain DUOPOLY =
      Domain.numbers("2 here; for more, write formulas of your own", firms -> firms == 2);

  public static final List<NamedMarket> ALL =
      List.of(
          new NamedMarket(
              "linear",
              Map.of(
                  FIRMS,
                  DUOPOLY,
                  "gamma",
                  Domain.numbers("from 0 to below 1", x -> x >= 0 && x < 1))),
          new NamedMarket("hotelling", Map.of(FIRMS, DUOPOLY, "t", Domain.POSITIVE)),
          new NamedMarket("first_price", Map.of()),
          new NamedMarket("second_price", Map.of()));

  public static final List<String> NAMES = ALL.stream().map(NamedMarket::name).toList();

  static Optional<NamedMarket> of(Section.Entry type) {
    String word = String.valueOf(type.value()).strip().toLowerCase(Locale.ROOT).replace('-', '_');
    return ALL.stream()
        .filter(each -> each.name.equals(word) && Markets.named(word).isEmpty())
        .findFirst();
  }

  /** Its market and its parameters, as if they all stood in one line of the study. */
  Tables tables(int line, Mistakes mistakes) {
    Tables file =
        Tables.in(
            "",
            new Section(Syntax.parse(StudyText.builtIn(name).text(), mistakes), mistakes),
            mistakes);
    return new Tables(
        "", file.market().at(line), file.parameters().at(line), new Section(mistakes));
  }

  /** Notes each value that is beyond its limits. */
  void check(Tables given, Mistakes mistakes) {
    given.market().get(FIRMS).ifPresent(entry -> check(entry, mistakes));
    given.parameters().entries().forEach(entry -> check(entry, mistakes));
  }

  private void check(Section.Entry entry, Mistakes mistakes) {
    Domain domain = limits.get(Key.withoutSuffix(entry.key()));
    if (domain != null) {
      ValueReader.read(
          Key.optional(entry.key(), Key.Shape.FORMULA, domain)
              .with(Key.Trait.PARAMETER)
              .with(Key.Trait.SUFFIX),
          entry,
          mistakes);
    }
  }
}
