package spoils.learning;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import spoils.kernel.Agent;
import spoils.market.Market;
import spoils.market.rules.Marketplace;
import spoils.settings.BadSetting;
import spoils.settings.Key;
import spoils.settings.Settings;
import spoils.text.Names;

/**
 * A value of the key {@code strategy}: one way for a firm to play, with the keys that it reads.
 * Each of those takes a firm's suffix, and has no effect for a firm whose strategy lacks it.
 *
 * @param summary completes "firm 2 …" in a report
 * @param factory takes the firm's own values of the keys that act
 * @param check throws {@link BadSetting} if a new study must not have those. Stored results are not
 *     asked.
 * @param hasPolicy false if its runs need a horizon, and are judged by their actual play
 * @param completion adds to a firm's keys those whose defaults follow from its number of actions
 */
public record Strategy(
    String name,
    String summary,
    List<Key> keys,
    BiFunction<Settings, Market, Agent> factory,
    BiConsumer<Settings, Marketplace> check,
    boolean hasPolicy,
    BiFunction<Settings, Integer, Settings> completion) {
  Strategy(
      String name,
      String summary,
      List<Key> keys,
      BiFunction<Settings, Market, Agent> factory,
      BiConsumer<Settings, Marketplace> check) {
    this(name, summary, keys, factory, check, true, (own, _) -> own);
  }

  /** One that suits every market. */
  Strategy(
      String name, String summary, List<Key> keys, BiFunction<Settings, Market, Agent> factory) {
    this(name, summary, keys, factory, (_, _) -> {});
  }

  Strategy withoutPolicy() {
    return new Strategy(name, summary, keys, factory, check, false, completion);
  }

  Strategy completing(BiFunction<Settings, Integer, Settings> defaults) {
    return new Strategy(name, summary, keys, factory, check, hasPolicy, defaults);
  }

  boolean reads(Key key) {
    if (LearningKeys.COMMON.contains(key)) {
      return hasPolicy || !LearningKeys.OF_CONVERGENCE.contains(key);
    }
    return keys.contains(key) || Key.named(keys, key.name()).isPresent();
  }

  /** The effect of a key that it does not read. */
  Key.Effect lacking() {
    return new Key.Effect(
        Key.Effect.Reach.NOTHING,
        "for a firm with strategy = \"%s\", which has %s; leave the key out"
            .formatted(
                name,
                keys.isEmpty()
                    ? "no keys of its own"
                    : "only " + Names.list(keys.stream().map(Key::name).toList())));
  }

  /** Its keys in a firm's settings, as phrases. */
  public List<String> describe(Settings own) {
    return keys.stream()
        .filter(own::has)
        .map(key -> key.describe(own))
        .filter(phrase -> !phrase.isEmpty())
        .toList();
  }
}
