package spoils.study.toml;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tomlj.TomlArray;
import spoils.market.MarketKeys;
import spoils.settings.Key;
import spoils.study.Limits;
import spoils.text.Names;

/**
 * The tables of a study, of one of its parts, or of the named market that it builds on.
 *
 * @param name that of the part, or empty
 * @param parameters whose names keep their letter case, since Q and q are two things in a formula
 */
record Tables(String name, Section market, Section parameters, Section learning) {
  private static final Pattern NAME =
      Pattern.compile("(?!(?i:and|or|not)$)\\p{L}[\\p{L}\\d_]{0,39}");

  static Tables in(String name, Section parent) {
    return new Tables(
        name,
        parent.section("market"),
        parent.section("parameters", written -> Names.spelled(Names.composed(written))),
        parent.section("learning"));
  }

  /** Lets the parameters of a named market stand under {@code [market]}, as its keys do. */
  void moveToParameters(List<String> names) {
    for (Section.Entry entry : market.entries()) {
      if (names.contains(Key.withoutSuffix(entry.key()))) {
        market.remove(entry.key());
        parameters.put(entry.key(), entry);
      }
    }
  }

  /** Whether its noise is, or sweeps over, text that could name a parameter. */
  boolean hasNoiseFormula() {
    return market.get(MarketKeys.NOISE.name()).map(Section.Entry::value).stream()
        .flatMap(
            value -> value instanceof TomlArray list ? list.toList().stream() : Stream.of(value))
        .anyMatch(String.class::isInstance);
  }

  List<String> parameterNames() {
    return parameters.entries().stream().map(Section.Entry::key).toList();
  }

  /** The parameters that these tables name, each once, without those that no formula could name. */
  static List<String> parametersOf(List<Tables> all, Mistakes mistakes) {
    Set<String> names = new LinkedHashSet<>();
    for (Section.Entry entry :
        all.stream().flatMap(each -> each.parameters.entries().stream()).toList()) {
      if (!NAME.matcher(entry.key()).matches()) {
        mistakes.add(
            entry.line(),
            entry.key(),
            "a formula could not use this name; write up to 40 letters, digits and _, with a letter"
                + " first");
      } else if (names.add(entry.key()) && names.size() > Limits.PARAMETERS) {
        mistakes.add(
            entry.line(),
            entry.key(),
            "a study has at most %s parameters; use fewer".formatted(Limits.PARAMETERS));
        throw mistakes.asBadInput();
      }
    }
    return List.copyOf(names);
  }
}
