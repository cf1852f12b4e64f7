package spoils.kernel.internal.random;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import spoils.kernel.Exploration;
import spoils.kernel.Scenario;
import spoils.kernel.internal.math.Draws;
import spoils.kernel.internal.math.SplitMix64;

/**
 * The schedule of any scenario that is not classic, in blocks of one length. The shocks, each pair
 * of firms and each Boltzmann firm have a generator of their own.
 *
 * <p>The order of draws here is the random stream: count any change of it in {@code RandomStream}.
 */
public final class GeneralSchedule extends Schedule {
  public static final int BLOCK = 2048;

  private final ClassicSchedule[] pairs;
  private final @Nullable TemperatureSchedule[] temperatures;

  /** Unless the block is dense, the indices in whose round a firm of any pair explores. */
  private final BitSet explorations = new BitSet(BLOCK);

  private final Scenario scenario;
  private final ShockSchedule shocks;
  private final int[] openings;
  private int[] firstShocks = new int[2];

  GeneralSchedule(Scenario scenario) {
    super(Math.ceilDiv(scenario.game().firms(), 2) * BLOCK, turns(scenario));
    this.scenario = scenario;
    shocks = new ShockSchedule(scenario.game());
    openings = new int[scenario.game().firms()];
    pairs = new ClassicSchedule[choices.length / BLOCK];
    Arrays.setAll(pairs, pair -> new ClassicSchedule(scenario, pair));

    temperatures = new TemperatureSchedule[scenario.game().firms()];
    for (int firm = 0; firm < temperatures.length; firm++) {
      Exploration exploration = scenario.exploration(firm);
      temperatures[firm] =
          exploration.isBoltzmann()
              ? new TemperatureSchedule(exploration, lead(scenario, firm))
              : null;
    }
  }

  @Override
  public void reset(SplitMix64 random) {
    start = 0;
    length = 0;
    SplitMix64 shockRandom = new SplitMix64(random.nextLong());
    for (ClassicSchedule pair : pairs) {
      pair.reset(new SplitMix64(random.nextLong()));
    }
    for (TemperatureSchedule temperature : temperatures) {
      if (temperature != null) {
        temperature.reset(new SplitMix64(random.nextLong()));
      }
    }
    firstShocks = shocks.reset(shockRandom, random);
    for (int firm = 0; firm < openings.length; firm++) {
      Exploration exploration = scenario.exploration(firm);
      boolean explores = Draws.unit(random) < Math.max(exploration.epsilon(), exploration.floor());
      openings[firm] =
          explores ? Draws.below(random, scenario.game().actions(firm)) : Choices.GREEDY;
    }
  }

  @Override
  public void advance() {
    start += length;
    length = BLOCK;
    dense = false;
    explorations.clear();
    for (int pair = 0; pair < pairs.length; pair++) {
      copyChoices(pairs[pair], pair * BLOCK);
    }
    for (TemperatureSchedule temperature : temperatures) {
      if (temperature != null) {
        temperature.moveTo(start);
      }
    }
    shocks.advance();
  }

  @Override
  public int nextExploration(int from) {
    int at = explorations.nextSetBit(from);
    return at < 0 ? length : at;
  }

  @Override
  public @Nullable TemperatureSchedule temperature(int firm) {
    return temperatures[firm];
  }

  @Override
  public int opening(int firm) {
    return openings[firm];
  }

  @Override
  public int firstShock(int lag) {
    return firstShocks[lag];
  }

  @Override
  public int[] shocks() {
    return shocks.shocks;
  }

  /** A pair's own blocks vary in length, so one of ours may hold parts of several. */
  private void copyChoices(ClassicSchedule pair, int into) {
    int rounds = BLOCK / turns;
    long first = start / turns;
    for (int at = 0; at < rounds; ) {
      if (pair.end() == first + at) {
        pair.advance();
      }
      int count = (int) Math.min(rounds, pair.end() - first) - at;
      int from = (int) (first + at - pair.start());
      System.arraycopy(pair.choices(), from, choices, into + at, count);
      dense |= pair.dense;
      for (int each = from; !dense && (each = pair.nextExploration(each)) < from + count; each++) {
        explore(at + each - from);
      }
      at += count;
    }
  }

  private void explore(int round) {
    explorations.set(round * turns);
    if (turns == 2) {
      explorations.set(round * turns + 1);
    }
  }
}
