package spoils.study.toml;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import spoils.kernel.StageGame;
import spoils.market.MarketKeys;
import spoils.market.MarketType;
import spoils.market.StateKeys;
import spoils.market.table.forms.ChanceColumn;
import spoils.settings.Key;
import spoils.study.Keys;
import spoils.study.Markets;
import spoils.text.Spelling;

/**
 * Says where a key belongs that its table does not know.
 *
 * @param parameters those of the named market, if the study has one
 */
record KeyHomes(MarketType type, List<String> parameters) {
  /** For a key under [market]. Beside formulas, one that is nobody's is likely a parameter. */
  Optional<String> underMarket(String key) {
    if (!type.hasFormulas()
        || StudyReader.TOP_KEYS.contains(key)
        || has(Keys.ofLearning(type), key)) {
      return of(key);
    }
    return nearest(key)
        .or(() -> hint(type.keys().stream(), key))
        .or(
            () ->
                Optional.of(
                    parameters.isEmpty()
                        ? "a name of your own goes under [parameters]"
                        : "this market's parameters are " + String.join(", ", parameters)));
  }

  /** For a known key that was put somewhere else, or given a suffix in vain. */
  Optional<String> of(String key) {
    if (key.equals(StateKeys.TABLE)) {
      return Optional.of("write each variable under [state.NAME]");
    }
    if (StudyReader.TOP_KEYS.contains(key)) {
      return Optional.of("move it to the top of the file, above every [table]");
    }
    if (!type.takesRules()
        && (Key.withoutSuffix(key).equals(MarketKeys.PLAYED.name())
            || key.startsWith(StateKeys.TABLE + "."))) {
      return Optional.of(
          "a payoff table has no rules and no variables; write the game as a formula");
    }
    if (key.equals("type") || has(type.keys(), key) || parameters.contains(key)) {
      return Optional.of("move it under [market]");
    }
    if (has(Keys.ofLearning(type), key)) {
      return Optional.of("move it under [learning]");
    }
    String plain = Key.withoutSuffix(key);
    if (Key.named(Keys.LEARNING, plain).filter(each -> !each.is(Key.Trait.SUFFIX)).isPresent()) {
      return Optional.of(plain + " holds for all firms, so write it with no suffix");
    }
    if (Key.firmOf(key) >= StageGame.MAX_FIRMS && has(Keys.all(type), Key.suffixed(plain, 0))) {
      return Optional.of("a market has at most " + StageGame.MAX_FIRMS + " firms");
    }
    if (key.equals(MarketKeys.CHANCES.name())) {
      return Optional.of("a table gives them in a column called " + ChanceColumn.NAME);
    }
    List<String> markets =
        Markets.ALL.stream()
            .filter(other -> has(other.keys(), key))
            .map(other -> '"' + other.name() + '"')
            .toList();
    return markets.isEmpty()
        ? hint(
            Stream.concat(
                Stream.of(StudyReader.RUNS),
                Markets.ALL.stream().flatMap(each -> Keys.all(each).stream())),
            key)
        : Optional.of(
            "it needs type = "
                + String.join(" or ", markets)
                + " under [market]"
                + nearest(key).map(near -> "; or " + near).orElse(""));
  }

  private Optional<String> nearest(String key) {
    return Spelling.nearest(
            key, Stream.concat(type.keys().stream().map(Key::name), parameters.stream()).toList())
        .map(near -> "did you mean " + near + "?");
  }

  /** For a name that other programs and papers give to a key. */
  private static Optional<String> hint(Stream<Key> keys, String name) {
    String alias = name.replaceFirst("_?\\d+$", "").replaceAll("[- ]", "_");
    return keys.flatMap(key -> key.hintFor(alias).stream()).findFirst();
  }

  private static boolean has(List<Key> keys, String name) {
    return Key.named(keys, name).isPresent();
  }
}
