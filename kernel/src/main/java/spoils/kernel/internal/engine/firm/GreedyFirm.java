package spoils.kernel.internal.engine.firm;

import spoils.kernel.Player;
import spoils.kernel.internal.random.Choices;
import spoils.kernel.internal.random.GeneralSchedule;

/**
 * An ε-greedy firm with one value for each action. All but the best are in a tournament, which is
 * asked only when the best falls to its ceiling. So a greedy period touches only a few fields.
 */
abstract class GreedyFirm extends TunedFirm {
  /** The greedy action's is stale. */
  final double[] values;

  int greedy;
  double best;
  double ceiling;

  private final Tournament others;
  private final long[] choices;
  private final int first;
  private final int firm;

  GreedyFirm(Place place) {
    values = new double[place.actions()];
    others = new Tournament(values.length);
    choices = place.schedule().choices();
    firm = place.firm();
    first = firm / 2 * GeneralSchedule.BLOCK;
  }

  /** Takes the values as a subclass has written them, and finds the best. */
  final void written() {
    greedy = Player.best(values);
    best = values[greedy];
    for (int action = 0; action < values.length; action++) {
      others.put(
          action,
          action == greedy ? Tournament.ABSENT : Tournament.ceiling(values[action], action));
    }
    others.rebuild();
    ceiling = Tournament.value(others.highest());
  }

  @Override
  final int choose(int at) {
    return Choices.apply(choices[first + at], firm, greedy);
  }

  @Override
  final boolean settles() {
    return true;
  }

  /** Whether the greedy action would surely stay so with this value. */
  final boolean keepsLead(double value) {
    return value > ceiling || value >= best;
  }

  /** Changes the greedy action's value, and says whether another is now greedy. */
  final boolean setBest(double value) {
    boolean stays = keepsLead(value);
    best = value;
    return !stays && rank();
  }

  /** The same for another action. */
  final boolean setOther(int action, double value) {
    values[action] = value;
    ceiling = Tournament.value(others.set(action, Tournament.ceiling(value, action)));
    return value >= best && rank();
  }

  /** The action with the highest ceiling takes the lead, unless others are too close to tell. */
  private boolean rank() {
    int before = greedy;
    values[before] = best;
    greedy = Tournament.index(others.highest());
    others.set(before, Tournament.ceiling(best, before));
    ceiling = Tournament.value(others.set(greedy, Tournament.ABSENT));
    best = values[greedy];
    if (best <= ceiling) {
      written();
    }
    return greedy != before;
  }

  final double get(int action) {
    return action == greedy ? best : values[action];
  }

  @Override
  final int greedy(int view) {
    return greedy;
  }
}
