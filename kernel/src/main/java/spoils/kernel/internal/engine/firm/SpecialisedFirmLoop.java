package spoils.kernel.internal.engine.firm;

import java.lang.invoke.MethodHandles;
import spoils.kernel.Environment;
import spoils.kernel.StageGame;
import spoils.kernel.internal.engine.Feedback;
import spoils.kernel.internal.engine.Stretches;
import spoils.kernel.internal.random.Schedule;
import spoils.kernel.internal.table.Specialisation;

/** The code of a {@link FirmLoop}. It is only ever loaded as a {@link Specialisation}. */
final class SpecialisedFirmLoop extends FirmLoop {
  private static final Mix MIX = Specialisation.shape(MethodHandles.lookup(), Mix.class);
  private static final boolean DIRECT = MIX.direct();
  private static final boolean SETTLES = MIX.settles();

  /** Many firms pass a stretch so many periods at a time, so that their arithmetic overlaps. */
  private static final int PIECE = 8;

  private final TunedFirm[] firms;
  private final StageGame game;
  private final Environment environment;
  private final Feedback feedback;
  private final Schedule schedule;
  private final int[] shocks;
  private final Stretches stretches;
  private final double[] table;
  private final int[] played;

  SpecialisedFirmLoop(TunedFirm[] firms, Place any, Stretches stretches, double[] table) {
    this.firms = firms;
    game = any.scenario().game();
    environment = any.environment();
    feedback = any.feedback();
    schedule = any.schedule();
    shocks = schedule.shocks();
    this.stretches = stretches;
    this.table = table;
    played = new int[firms.length];
  }

  @Override
  int play(int from, int to, boolean counting) {
    return DIRECT ? playDirectly(from, to, counting) : playAll(from, to, counting);
  }

  private int playDirectly(int from, int to, boolean counting) {
    TunedFirm first = firms[0];
    TunedFirm second = firms[1];
    int firstActions = game.actions(0);
    int stride = game.stride(0);
    int changedAt = 0;
    int before = -1;
    // The mask keeps C2 from making several copies of a long loop.
    for (int at = from; at < to; at = (at + 1) & 0xFFFF) {
      int one = first.choose(at);
      int two = second.choose(at);
      int shock = shocks.length == 0 ? 0 : shocks[at];
      int row = shock * firstActions + one;
      int outcome = row * stride + two;
      boolean changed = first.learn(one, table[2 * outcome], at, shock * stride + two);
      if (second.learn(two, table[2 * outcome + 1], at, row) || changed) {
        changedAt = at + 1;
      }
      if (counting) {
        stretches.count(outcome, 1);
      }
      if (SETTLES && !schedule.dense()) {
        at += outcome == before ? passPair(one, two, outcome, at + 1, to, counting) : 0;
        before = outcome;
      }
    }
    return changedAt;
  }

  /** Passes as many periods like the last as both firms are sure of, and returns their number. */
  private int passPair(int one, int two, int outcome, int at, int to, boolean counting) {
    int periods = Math.min(schedule.nextExploration(at), to) - at;
    periods = periods > 0 ? firms[0].steady(one, table[2 * outcome], at, periods) : 0;
    periods = periods > 0 ? firms[1].steady(two, table[2 * outcome + 1], at, periods) : 0;
    if (periods <= 0) {
      return 0;
    }
    firms[0].repeat(table[2 * outcome], periods);
    firms[1].repeat(table[2 * outcome + 1], periods);
    if (counting) {
      stretches.count(outcome, periods);
    }
    return periods;
  }

  /** The same for any number of firms. */
  private int passAll(int at, int to, boolean counting) {
    double[] profits = feedback.profits();
    int periods = Math.min(schedule.nextExploration(at), to) - at;
    for (int firm = 0; firm < firms.length && periods > 1; firm++) {
      periods = firms[firm].steady(played[firm], profits[firm], at, periods);
    }
    if (periods <= 1) {
      return 0;
    }
    for (int left = periods; left > 0; left -= PIECE) {
      for (int firm = 0; firm < firms.length; firm = (firm + 1) & 0xFF) {
        firms[firm].repeat(profits[firm], Math.min(left, PIECE));
      }
    }
    if (counting) {
      stretches.count(played, periods);
    }
    return periods;
  }

  private int playAll(int from, int to, boolean counting) {
    TunedFirm[] all = firms;
    int[] actions = played;
    double[] profits = feedback.profits();
    int changedAt = 0;
    for (int at = from; at < to; at = (at + 1) & 0xFFFF) {
      for (int firm = 0; firm < all.length; firm = (firm + 1) & 0xFF) {
        actions[firm] = all[firm].choose(at);
      }
      environment.step(actions, shocks.length == 0 ? 0 : shocks[at]);
      feedback.update(actions);
      for (int firm = 0; firm < all.length; firm = (firm + 1) & 0xFF) {
        if (all[firm].learn(actions[firm], profits[firm], at)) {
          changedAt = at + 1;
        }
      }
      if (counting) {
        stretches.count(actions, 1);
      }
      if (SETTLES && !schedule.dense()) {
        at += passAll(at + 1, to, counting);
      }
    }
    return changedAt;
  }
}
