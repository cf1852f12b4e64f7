package spoils.study.toml;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;
import spoils.market.StateKeys;
import spoils.settings.Key;
import spoils.study.Limits;
import spoils.text.Names;

/**
 * The tables of a study, of one of its parts, or of the named market that it builds on.
 *
 * @param name that of the part, or empty
 * @param market with the keys of the variables under {@code [state]}
 * @param parameters whose names keep their letter case, since Q and q are two things in a formula
 */
record Tables(String name, Section market, Section parameters, Section learning) {
  private static final Pattern NAME =
      Pattern.compile("(?!(?i:and|or|not)$)\\p{L}[\\p{L}\\d_]{0,39}");

  private static final Pattern WITH_FORMULAS =
      Pattern.compile("noise|(played|signal)(_\\d+)?|state\\..*");

  static Tables in(String name, Section parent, Mistakes mistakes) {
    return new Tables(
        name,
        withState(
            parent.section("market"), parent.section(StateKeys.TABLE, Tables::spelled), mistakes),
        parent.section("parameters", Tables::spelled),
        parent.section("learning"));
  }

  private static String spelled(String written) {
    return Names.spelled(Names.composed(written));
  }

  /** Adds the keys of each variable to the market's. */
  private static Section withState(Section market, Section state, Mistakes mistakes) {
    for (Section.Entry variable : state.entries()) {
      if (!(variable.value() instanceof TomlTable table)
          || StateKeys.FIELDS.contains(variable.key())) {
        mistakes.add(
            variable.line(),
            variable.key(),
            "a variable has a table of its own; write [state.NAME], and under it values and next");
      } else if (isName(variable, mistakes)) {
        Section own = new Section(table, mistakes);
        own.allowOnly(StateKeys.FIELDS, Tables::stateHint);
        if (own.entries().isEmpty()) {
          mistakes.add(variable.line(), variable.key(), "is empty; write values and next under it");
        }
        for (String field : StateKeys.FIELDS) {
          String key = StateKeys.name(variable.key(), field);
          own.get(field)
              .ifPresent(
                  entry -> market.put(key, new Section.Entry(key, entry.line(), entry.value())));
        }
      }
    }
    return market;
  }

  private static Optional<String> stateHint(String key) {
    return Optional.ofNullable(
        switch (key) {
          case "initial", "start", "init" -> "a run starts at any of the values, each as likely";
          case "hidden", "observed", "visible" ->
              "write seen = false for one that firms do not see";
          case "transition", "update", "law" -> "write next";
          case "grid", "levels" -> "write values";
          default -> null;
        });
  }

  private static boolean isName(Section.Entry entry, Mistakes mistakes) {
    boolean fits = NAME.matcher(entry.key()).matches();
    if (!fits) {
      mistakes.add(
          entry.line(),
          entry.key(),
          "a formula could not use this name; write up to 40 letters, digits and _, with a letter"
              + " first");
    }
    return fits;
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

  /**
   * Whether it has a variable, or a formula that could name a parameter, beside those of a formula
   * market.
   */
  boolean hasFormula() {
    boolean variables =
        !StateKeys.variablesOf(market.entries().stream().map(Section.Entry::key).toList())
            .isEmpty();
    return variables
        || Stream.concat(market.entries().stream(), learning.entries().stream())
            .filter(entry -> WITH_FORMULAS.matcher(entry.key()).matches())
            .map(Section.Entry::value)
            .flatMap(
                value ->
                    value instanceof TomlArray list ? list.toList().stream() : Stream.of(value))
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
      if (isName(entry, mistakes) && names.add(entry.key()) && names.size() > Limits.PARAMETERS) {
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
