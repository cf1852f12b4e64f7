package spoils.kernel;

import java.util.Arrays;
import java.util.Objects;

/**
 * The different things that a period can leave in a history, where firms have signals of their own.
 * Only the combinations of signals that occur together are listed: three firms with 120 signals
 * each, of their own quantity and their rivals' total, have 512 entries and not 120³.
 *
 * <p>A <em>period</em> here is a situation if signals read it, a shock and a played joint action.
 */
final class Entries {
  private final int firms;
  private final int joints;

  /** By period, then firm. */
  private final int[] signals;

  /** By period, its entry. */
  private final int[] entries;

  /** By entry, one period that leaves it. */
  private final int[] examples;

  /** With the joint action, periods that differ in that have different entries too. */
  Entries(StageGame game, boolean withJoint) {
    firms = game.firms();
    joints = game.joints();
    boolean bySituation = !game.dynamics().has(Dynamics.Trait.SIGNALS_IGNORE_SITUATION);
    entries = new int[bySituation ? game.outcomes() : game.shocks() * joints];
    signals = signals(game, entries.length);
    Arrays.setAll(entries, period -> withJoint ? period % joints : 0);
    int count = 0;
    for (int firm = 0; firm < firms; firm++) {
      count = tellApartBy(firm);
    }
    examples = new int[count];
    numberInOrder();
  }

  /** So where the signals tell the joint action and no more, an entry is that action's number. */
  private void numberInOrder() {
    int[] numbers = new int[examples.length];
    Arrays.fill(numbers, -1);
    int count = 0;
    for (int period = 0; period < entries.length; period++) {
      if (numbers[entries[period]] < 0) {
        examples[count] = period;
        numbers[entries[period]] = count++;
      }
      entries[period] = numbers[entries[period]];
    }
  }

  private static int[] signals(StageGame game, int periods) {
    Laws laws = game.dynamics().laws();
    int[] all = new int[periods * game.firms()];
    int[] played = new int[game.firms()];
    int[] own = new int[game.firms()];
    for (int period = 0; period < periods; period++, game.stepOn(played)) {
      int rest = period / game.joints();
      laws.signals(game.situations().get(rest / game.shocks()), rest % game.shocks(), played, own);
      for (int firm = 0; firm < own.length; firm++) {
        int count = game.dynamics().signals(firm);
        all[period * own.length + firm] = count == 0 ? 0 : Objects.checkIndex(own[firm], count);
      }
    }
    return all;
  }

  /** Splits each entry by a firm's signal, and returns how many there then are. */
  private int tellApartBy(int firm) {
    long[] keys = new long[entries.length];
    Arrays.setAll(
        keys, period -> ((long) entries[period] << Integer.SIZE) + signals[period * firms + firm]);
    long[] distinct = keys.clone();
    Arrays.sort(distinct);
    int count = 1;
    for (long key : distinct) {
      if (key != distinct[count - 1]) {
        distinct[count++] = key;
      }
    }
    for (int period = 0; period < entries.length; period++) {
      entries[period] = Arrays.binarySearch(distinct, 0, count, keys[period]);
    }
    return count;
  }

  int size() {
    return examples.length;
  }

  int periods() {
    return entries.length;
  }

  /** That of a period, or of an outcome with the played joint action in place of the chosen. */
  int of(int period) {
    return entries[period % entries.length];
  }

  int joint(int entry) {
    return examples[entry] % joints;
  }

  int signal(int firm, int entry) {
    return signals[examples[entry] * firms + firm];
  }
}
