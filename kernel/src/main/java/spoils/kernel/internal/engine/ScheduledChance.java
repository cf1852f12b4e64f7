package spoils.kernel.internal.engine;

import java.util.Arrays;
import spoils.kernel.Player;
import spoils.kernel.internal.math.Boltzmann;
import spoils.kernel.internal.math.Draws;
import spoils.kernel.internal.math.Normals;
import spoils.kernel.internal.math.SplitMix64;
import spoils.kernel.internal.random.Choices;
import spoils.kernel.internal.random.Schedule;
import spoils.kernel.internal.random.TemperatureSchedule;

/** One firm's chances: its exploration as the schedule has drawn it, and draws of its own. */
final class ScheduledChance implements Player.Chance {
  /** Stands for the index of the choice for period 0 of a firm that chooses ahead. */
  static final int OPENING = -1;

  private final Schedule schedule;
  private final int firm;
  private final Normals normals = new Normals(Normals::transform);
  private SplitMix64 random = new SplitMix64(0);
  private int at;

  ScheduledChance(Schedule schedule, int firm) {
    this.schedule = schedule;
    this.firm = firm;
  }

  void drawFrom(SplitMix64 source) {
    random = source;
    normals.drawFrom(source);
  }

  /** Itself, for a choice at an index of the block. */
  ScheduledChance at(int index) {
    at = index;
    return this;
  }

  @Override
  public double uniform() {
    return Draws.unit(random);
  }

  @Override
  public double normal() {
    return normals.next();
  }

  @Override
  public int pick(double[] values) {
    TemperatureSchedule temperature = schedule.temperature(firm);
    if (temperature != null) {
      return at == OPENING
          ? sample(values, temperature.openingScale(), temperature.openingDraw())
          : sample(values, temperature.scale(at), temperature.draw(at));
    }
    int explored = at == OPENING ? schedule.opening(firm) : schedule.explored(firm, at);
    return explored == Choices.GREEDY ? Player.best(values) : explored;
  }

  /** Boltzmann's rule. */
  private static int sample(double[] values, double scale, long draw) {
    double best = values[Player.best(values)];
    long[] weights = new long[values.length];
    Arrays.setAll(weights, action -> Boltzmann.weight(values[action] - best, scale));
    long target = Boltzmann.target(draw, Arrays.stream(weights).sum());
    int action = 0;
    for (long sum = weights[0]; sum <= target; sum += weights[action]) {
      action++;
    }
    return action;
  }
}
