package spoils.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Who explores when, and which shock falls, for a block of periods of any scenario. Each pair of
 * firms has an {@link ExplorationSchedule} and a generator of its own, and so have the shocks.
 *
 * <p>The order of draws here is a random stream: changing it changes {@link
 * Simulator#STREAM_VERSION}.
 */
final class GeneralSchedule {
  static final int BLOCK = 2048;

  private final List<ExplorationSchedule> schedules = new ArrayList<>();
  private final long[] choices = new long[BLOCK * StageGame.MAX_FIRMS / 2];
  private final int[] shocks = new int[BLOCK];
  private final TemperatureSchedule[] temperatures =
      Stream.generate(TemperatureSchedule::new)
          .limit(StageGame.MAX_FIRMS)
          .toArray(TemperatureSchedule[]::new);
  private final List<TemperatureSchedule> boltzmann = new ArrayList<>();
  private SplittableRandom shockRandom = new SplittableRandom(0);
  private int pairs;
  private int shockCount;
  private long end;

  void reset(Scenario scenario, SplittableRandom random) {
    pairs = scenario.pairs();
    shockCount = scenario.game().shocks();
    shockRandom = new SplittableRandom(random.nextLong());
    Arrays.fill(shocks, 0);
    end = 0;
    boltzmann.clear();
    for (int pair = 0; pair < pairs; pair++) {
      if (pair == schedules.size()) {
        schedules.add(new ExplorationSchedule());
      }
      schedules
          .get(pair)
          .reset(
              new SplittableRandom(random.nextLong()),
              explorer(scenario, 2 * pair),
              explorer(scenario, 2 * pair + 1));
    }
    for (int firm = 0; firm < scenario.game().firms(); firm++) {
      if (scenario.agent(firm).boltzmann()) {
        temperatures[firm].reset(scenario.agent(firm), new SplittableRandom(random.nextLong()));
        boltzmann.add(temperatures[firm]);
      }
    }
  }

  /** The first period of the current block. */
  long start() {
    return end - BLOCK;
  }

  /** The first period after the current block. */
  long end() {
    return end;
  }

  /** The {@link Choices} of the first pair in each period of the block, then the next pair's. */
  long[] choices() {
    return choices;
  }

  /** The shock of each period of the block. */
  int[] shocks() {
    return shocks;
  }

  /** The temperatures and draws of a firm that explores by Boltzmann's rule. */
  TemperatureSchedule temperature(int firm) {
    return temperatures[firm];
  }

  /** Draws the next block. */
  void advance() {
    end += BLOCK;
    for (int pair = 0; pair < pairs; pair++) {
      ExplorationSchedule schedule = schedules.get(pair);
      for (int at = 0; at < BLOCK; ) {
        if (schedule.end() == start() + at) {
          schedule.advance();
        }
        int length = (int) Math.min(BLOCK, schedule.end() - start()) - at;
        System.arraycopy(
            schedule.choices(),
            (int) (start() + at - schedule.start()),
            choices,
            pair * BLOCK + at,
            length);
        at += length;
      }
    }
    for (TemperatureSchedule temperature : boltzmann) {
      temperature.moveTo(start());
    }
    if (shockCount > 1) {
      Draws.fill(shockRandom, shockCount, shocks);
    }
  }

  private static ExplorationSchedule.Explorer explorer(Scenario scenario, int firm) {
    return firm < scenario.game().firms()
        ? new ExplorationSchedule.Explorer(
            scenario.game().actions(firm),
            scenario.agent(firm).epsilon(),
            scenario.agent(firm).learner().beta())
        : new ExplorationSchedule.Explorer(1, 0, scenario.agent(firm - 1).learner().beta());
  }
}
