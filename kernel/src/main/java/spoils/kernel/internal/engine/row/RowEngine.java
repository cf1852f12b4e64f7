package spoils.kernel.internal.engine.row;

import static spoils.kernel.internal.random.GeneralSchedule.BLOCK;
import static spoils.kernel.internal.table.RawMemory.ALL;
import static spoils.kernel.internal.table.RawMemory.DOUBLE;
import static spoils.kernel.internal.table.RawMemory.INT;
import static spoils.kernel.internal.table.RawMemory.LONG;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import spoils.kernel.Scenario;
import spoils.kernel.internal.engine.Resources;
import spoils.kernel.internal.engine.TunedEngine;
import spoils.kernel.internal.random.TemperatureSchedule;
import spoils.kernel.internal.table.Payoffs;
import spoils.kernel.internal.table.StateTable;
import spoils.kernel.internal.table.UpdateRule;

/**
 * The engine for scenarios in which a firm reads or writes a whole row in every period. Thresholds
 * would spare nothing there, so the time goes into vector code for the rows. It has the reference
 * engine's bits.
 */
public final class RowEngine extends TunedEngine {

  private static final int NO_MOVE = -1;

  private final RowLayout layout;
  private final RowFirm[] firms;
  private final double[] profits;
  private final int[] increments;

  /** The address of the {@link StateTable}, which follows the table if there is one. */
  private final long stateTable;

  // Where firms move in turn: the state in which each last moved, how, and what it has earned
  // since.
  private final int[] movedIn = new int[2];
  private final int[] moves = new int[2];
  private final double[] earned = new double[2];

  /** Unless they move in turn. */
  private final @Nullable RowLoop loop;

  public RowEngine(Scenario scenario, Resources resources) {
    super(scenario, resources, RowLayout.of(scenario, resources.provider()).extraBytes());
    layout = RowLayout.of(scenario, resources.provider());
    stateTable = table.base() + table.layout().end();
    StateTable.write(stateTable, scenario);
    Payoffs payoffs = resources.payoffs();
    profits = payoffs.profits;
    increments = payoffs.increments;
    firms = layout.firms().stream().map(RowFirm::of).toArray(RowFirm[]::new);
    for (int firm = 0; firm < firms.length; firm++) {
      firms[firm].prepare(table.base(), UpdateRule.of(scenario, firm), payoffs);
    }
    loop = scenario.alternating() ? null : RowLoop.of(layout, table.base(), payoffs);
  }

  /** It plays any views. */
  public static boolean plays(Scenario scenario) {
    return hasTables(scenario)
        && IntStream.range(0, scenario.game().firms())
            .mapToObj(scenario::algorithm)
            .allMatch(each -> knows(each));
  }

  @Override
  public int greedy(int firm, int view) {
    return table.greedy(table.row(firm, view));
  }

  @Override
  protected void beginRun() {
    Arrays.fill(movedIn, NO_MOVE);
    for (RowFirm firm : firms) {
      firm.beginRun(table.base(), schedule, state);
    }
  }

  /** Copies the schedule's block to where the firms read it. */
  @Override
  protected void playBlock() {
    long base = table.base();
    int[] shocks = schedule.shocks();
    MemorySegment.copy(shocks, 0, ALL, INT, base + RowLayout.shocks(layout.table()), shocks.length);
    long[] choices = schedule.choices();
    MemorySegment.copy(
        choices, 0, ALL, LONG, base + RowLayout.choices(layout.table()), choices.length);
    for (RowLayout.Firm firm : layout.firms()) {
      TemperatureSchedule temperature = schedule.temperature(firm.number());
      if (temperature != null) {
        MemorySegment.copy(temperature.scales(), 0, ALL, DOUBLE, base + firm.scales(), BLOCK);
        MemorySegment.copy(temperature.draws(), 0, ALL, LONG, base + firm.draws(), BLOCK);
      }
    }
    super.playBlock();
  }

  @Override
  protected int play(int from, int to) {
    if (loop == null) {
      return playInTurn(from, to);
    }
    try {
      loop.state = state;
      int changedAt = loop.play(from, to);
      state = loop.state;
      return changedAt;
    } catch (RuntimeException | Error unchecked) {
      throw unchecked;
    } catch (Throwable impossible) {
      throw new IllegalStateException(impossible);
    }
  }

  private int playInTurn(int from, int to) {
    int changedAt = 0;
    for (int at = from; at < to; at++) {
      // Every block starts in an even period.
      int mover = at & 1;
      int waiting = 1 - mover;
      if (movedIn[mover] != NO_MOVE
          && firms[mover].learnInTurn(
              table.base(), movedIn[mover], moves[mover], earned[mover], state)) {
        changedAt = at + 1;
      }
      movedIn[mover] = state;
      moves[mover] = firms[mover].choose(table.base(), state, at);
      int part = moves[mover] * scenario.game().stride(mover);
      int drawn = schedule.shock(at);
      int outcome =
          lookUp(state, StateTable.OUTCOME)
              + part
              + (states.shocksHeld() > 0 ? 0 : drawn * states.joints());
      earned[mover] = profits[2 * outcome + mover];
      earned[waiting] += scenario.algorithm(waiting).discount() * profits[2 * outcome + waiting];
      tally.count(outcome);
      state = next(state, drawn, states.looksUp() ? increments[outcome] : part);
    }
    return changedAt;
  }

  /** The next state, from what the firms that move have added to the history's entry. */
  private int next(int state, int drawn, int entry) {
    return lookUp(state, StateTable.NEXT)
        + drawn * states.drawnStep()
        + entry * states.incrementStep();
  }

  private int lookUp(int state, int field) {
    return StateTable.get(stateTable, firms.length * state, field) / firms.length;
  }
}
