package spoils.kernel.internal.engine.row;

import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.stream.IntStream;
import spoils.kernel.Algorithm;
import spoils.kernel.History;
import spoils.kernel.Scenario;
import spoils.kernel.StageGame;
import spoils.kernel.internal.engine.Resources;
import spoils.kernel.internal.engine.TunedEngine;
import spoils.kernel.internal.table.Layout;
import spoils.kernel.internal.table.Specialisation;
import spoils.kernel.internal.table.StateTable;

/**
 * The engine for scenarios in which a firm reads or writes a whole row in every period. Thresholds
 * would spare nothing there, so the time goes into vector code for the rows. It has the reference
 * engine's bits.
 */
public final class RowEngine extends TunedEngine {

  private static final int NO_MOVE = -1;

  private static final Specialisation<RowFirm> FIRMS =
      new Specialisation<>(MethodHandles.lookup(), RowFirm.class, SpecialisedRowFirm.class);

  private final RowFirm[] firms;
  private final int[] signals;
  private final double[] profits;

  /** The address of the {@link StateTable}, which follows the table unless the view is common. */
  private final long stateTable;

  // Where firms move in turn: the state in which each last moved, and what it has earned since.
  private final int[] movedIn = new int[2];
  private final double[] earned = new double[2];

  public RowEngine(Scenario scenario, Resources resources) {
    super(scenario, resources, StateTable.bytes(Layout.of(scenario)));
    stateTable = table.base() + table.layout().end();
    StateTable.write(stateTable, scenario);
    profits = resources.payoffs().profits;
    signals = resources.payoffs().signals;
    firms = new RowFirm[scenario.game().firms()];
    for (int firm = 0; firm < firms.length; firm++) {
      Algorithm algorithm = scenario.algorithm(firm);
      int actions = scenario.game().actions(firm);
      var operations = resources.provider().operations(Layout.rowLength(actions));
      var shape =
          new RowFirm.Shape(
              table.layout(),
              operations,
              actions,
              scenario.views(firm),
              scenario.exploration(firm).isBoltzmann(),
              updatesAll(algorithm),
              algorithm.choosesAhead(),
              algorithm.learns());
      firms[firm] = FIRMS.create(shape, table, schedule, scenario, resources.payoffs(), firm);
    }
  }

  /** It plays any game and any views. */
  public static boolean plays(Scenario scenario) {
    return IntStream.range(0, scenario.game().firms())
        .mapToObj(scenario::algorithm)
        .allMatch(each -> knows(each));
  }

  @Override
  protected int greedy(int firm, int view) {
    return firms[firm].greedy(view);
  }

  @Override
  protected void beginRun() {
    Arrays.fill(movedIn, NO_MOVE);
    for (RowFirm firm : firms) {
      firm.beginRun(state);
    }
  }

  @Override
  protected int play(int from, int to) {
    return scenario.alternating() ? playInTurn(from, to) : playTogether(from, to);
  }

  private int playTogether(int from, int to) {
    StageGame game = scenario.game();
    History history = states.history();
    boolean keepsSignals = table.layout().keepsSignals();
    boolean common = views.common();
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
      int drawn = schedule.shock(at);
      int shock = common ? drawn : states.shock(here, drawn);
      int entry = keepsSignals ? signals[shock * game.joints() + joint] : joint;
      int next = common ? history.next(here, entry) : next(here, drawn, entry);
      tally.count(shock * game.joints() + joint);
      boolean changed = first.learn(here, shock, joint, next, at);
      changed |= second.learn(here, shock, joint, next, at);
      for (RowFirm firm : others) {
        changed |= firm.learn(here, shock, joint, next, at);
      }
      changedAt = changed ? at + 1 : changedAt;
      here = next;
    }
    state = here;
    return changedAt;
  }

  private int playInTurn(int from, int to) {
    int changedAt = 0;
    for (int at = from; at < to; at++) {
      // Every block starts in an even period.
      int mover = at & 1;
      int waiting = 1 - mover;
      if (movedIn[mover] != NO_MOVE
          && firms[mover].learnInTurn(movedIn[mover], earned[mover], state)) {
        changedAt = at + 1;
      }
      movedIn[mover] = state;
      int part = firms[mover].choose(state, at);
      int drawn = schedule.shock(at);
      int outcome =
          lookUp(state, StateTable.OUTCOME)
              + part
              + (states.shocksHeld() > 0 ? 0 : drawn * states.joints());
      earned[mover] = profits[2 * outcome + mover];
      earned[waiting] += scenario.algorithm(waiting).discount() * profits[2 * outcome + waiting];
      tally.count(outcome);
      state = next(state, drawn, part);
    }
    return changedAt;
  }

  /** The next state, from what the firms that move have added to the history's entry. */
  private int next(int state, int drawn, int entry) {
    return lookUp(state, StateTable.NEXT)
        + drawn * states.drawnStep()
        + entry * states.history().placeValue(1);
  }

  private int lookUp(int state, int field) {
    return StateTable.get(stateTable, firms.length * state, field) / firms.length;
  }
}
