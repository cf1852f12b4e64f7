package spoils.kernel.internal.engine.row;

import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.Set;
import spoils.kernel.Agent;
import spoils.kernel.Scenario;
import spoils.kernel.StageGame;
import spoils.kernel.internal.engine.Engine;
import spoils.kernel.internal.engine.Feature;
import spoils.kernel.internal.engine.Resources;
import spoils.kernel.internal.table.History;
import spoils.kernel.internal.table.Layout;
import spoils.kernel.internal.table.Specialisation;

/**
 * The engine for scenarios in which a firm reads or writes a whole row in every period. Thresholds
 * would spare nothing there, so the time goes into vector code for the rows. It has the reference
 * engine's bits.
 */
public final class RowEngine extends Engine {
  public static final Set<Feature> FEATURES =
      Set.of(
          Feature.MORE_FIRMS,
          Feature.UNEQUAL_ACTIONS,
          Feature.SHOCKS,
          Feature.SIGNALS,
          Feature.LOWER_EPSILON,
          Feature.EPSILON_FLOOR,
          Feature.OTHER_INITIAL_RANGE,
          Feature.MIXED_INITIAL_Q,
          Feature.REMATCH,
          Feature.LARGE_TABLE,
          Feature.BOLTZMANN,
          Feature.UPDATE_ALL);

  private static final Specialisation<RowFirm> FIRMS =
      new Specialisation<>(MethodHandles.lookup(), RowFirm.class, SpecialisedRowFirm.class);

  private final RowFirm[] firms;
  private final int[] signals;

  public RowEngine(Scenario scenario, Resources resources) {
    super(scenario, resources, 0);
    signals = resources.payoffs().signals;
    firms = new RowFirm[scenario.game().firms()];
    for (int firm = 0; firm < firms.length; firm++) {
      Agent agent = scenario.agent(firm);
      int actions = scenario.game().actions(firm);
      var operations = resources.provider().operations(Layout.rowLength(actions));
      var shape =
          new RowFirm.Shape(
              table.layout(), operations, actions, agent.boltzmann(), agent.updatesAll());
      firms[firm] = FIRMS.create(shape, table, schedule, scenario, resources.payoffs(), firm);
    }
  }

  @Override
  protected int greedy(int firm, int view) {
    return firms[firm].greedy(view);
  }

  @Override
  protected void beginRun() {
    for (RowFirm firm : firms) {
      firm.beginRun();
    }
  }

  @Override
  protected int play(int from, int to) {
    StageGame game = scenario.game();
    History history = states.history();
    boolean keepsSignals = table.layout().keepsSignals();
    RowFirm first = firms[0];
    RowFirm second = firms[1];
    RowFirm[] others = Arrays.copyOfRange(firms, 2, firms.length);
    int here = state;
    int changedAt = 0;
    for (int at = from; at < to; at++) {
      // Two firms are called by name, which spares a duopoly the loops.
      int joint = first.choose(here, at) + second.choose(here, at);
      for (RowFirm firm : others) {
        joint += firm.choose(here, at);
      }
      int shock = schedule.shock(at);
      int next = history.next(here, keepsSignals ? signals[shock * game.joints() + joint] : joint);
      tally.count(shock * game.joints() + joint);
      boolean changed = first.learn(here, shock, joint, next);
      changed |= second.learn(here, shock, joint, next);
      for (RowFirm firm : others) {
        changed |= firm.learn(here, shock, joint, next);
      }
      changedAt = changed ? at + 1 : changedAt;
      here = next;
    }
    state = here;
    return changedAt;
  }
}
