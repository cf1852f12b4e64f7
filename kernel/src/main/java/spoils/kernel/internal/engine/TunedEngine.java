package spoils.kernel.internal.engine;

import spoils.kernel.Algorithm;
import spoils.kernel.Scenario;
import spoils.kernel.StageGame;
import spoils.kernel.algorithm.FixedRule;
import spoils.kernel.algorithm.QLearning;
import spoils.kernel.internal.math.SplitMix64;
import spoils.kernel.internal.table.Counts;
import spoils.kernel.internal.table.InitialValues;
import spoils.kernel.internal.table.Layout;
import spoils.kernel.internal.table.QTable;
import spoils.kernel.internal.table.Tally;

/**
 * A fast path for Q-learners and fixed rules. It has their values in one off-heap table, and does
 * their arithmetic itself, to the bits of the {@link ReferenceEngine}.
 */
public abstract class TunedEngine extends Engine {
  protected final QTable table;
  protected final Tally tally;
  private final InitialValues initialValues;

  /** Allocates the table, with room for {@code extraBytes} of the subclass's own. */
  protected TunedEngine(Scenario scenario, Resources resources, long extraBytes) {
    super(scenario);
    initialValues = new InitialValues(scenario);
    table = new QTable(Layout.of(scenario), extraBytes, resources.arena());
    tally = new Tally(scenario.game(), table);
  }

  /** Whether the tables of profits and of states can stand for the scenario's market. */
  protected static boolean hasTables(Scenario scenario) {
    return scenario.views().numbered() && scenario.tabulated() && scenario.noise().isEmpty();
  }

  /**
   * Whether a firm follows a rule, or is a Q-learner with no options but those named here. One that
   * gains another differs from its copy, and so goes to the reference engine.
   */
  public static boolean knows(Algorithm algorithm) {
    return algorithm instanceof FixedRule
        || (algorithm instanceof QLearning q
            && q.equals(
                new QLearning(q.alpha(), q.discount(), q.exploration(), q.start(), q.update())));
  }

  public static boolean updatesAll(Algorithm algorithm) {
    return algorithm instanceof QLearning q && q.update() == QLearning.Update.ALL;
  }

  @Override
  public final void takeOver(int firm, Engine trained) {
    for (int view = 0; view < scenario.views(firm); view++) {
      for (int action = 0; action < scenario.game().actions(firm); action++) {
        table.set(firm, view, action, trained.value(firm, view, action));
      }
    }
    beginRun();
  }

  @Override
  public final double value(int firm, int view, int action) {
    return table.get(firm, view, action);
  }

  @Override
  protected final Counts counts() {
    return tally;
  }

  /** Passes periods of greedy play from the present state, in which no greedy action changes. */
  protected final void skip(int periods) {
    if (periods() + periods > talliedFrom) {
      tallyGreedyPlay(periods);
    }
    pass(periods);
  }

  private void tallyGreedyPlay(int periods) {
    StageGame game = scenario.game();
    int here = state;
    for (long each = periods(); each < periods() + periods; each++) {
      if (each == talliedFrom) {
        tally.clear();
      }
      int joint = views.transitions().standing(here);
      for (int firm = 0; firm < game.firms(); firm++) {
        joint += states.moves(firm, here) ? action(firm, here) * game.stride(firm) : 0;
      }
      int drawn = schedule.shock((int) (each - schedule.start()));
      tally.count(views.transitions().outcome(here, joint, drawn));
      here = views.transitions().next(here, joint, drawn);
    }
  }

  @Override
  protected final void startFirms(SplitMix64 random) {
    initialValues.write(table, random);
  }
}
