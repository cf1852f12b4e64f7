package spoils.kernel.internal.table;

import spoils.kernel.Scenario;
import spoils.kernel.StageGame;

/**
 * What the firms remember, and how one state leads to the next.
 *
 * <p>A state is the last {@link #memory} signals, read as one number in base {@link #signals}, the
 * oldest first. With 10 signals and memory 2, signal 7 leads from state 34 to state 47.
 *
 * @param signals the number of different signals
 * @param memory the periods that a state holds: 0, 1 or 2
 */
public record History(int signals, int memory) {
  public static History of(Scenario scenario) {
    return new History(scenario.game().signals(), scenario.memory());
  }

  /**
   * Whether shocks move the state, as they do when firms remember the price. Then no cycle lasts.
   */
  public static boolean movedByShocks(Scenario scenario) {
    StageGame game = scenario.game();
    return game.shocks() > 1 && !game.actionsObserved() && scenario.memory() > 0;
  }

  /** The number of states, as a double: it may be asked of sizes that no machine could hold. */
  public static double size(double signals, int memory) {
    return StrictMath.pow(signals, memory);
  }

  /** The number of states. */
  public int size() {
    return Math.powExact(signals, memory);
  }

  /**
   * What a state's number gains for each unit of the signal that is {@code lag} periods old, from
   * 1. It is 0 for a signal that is forgotten.
   */
  public int placeValue(int lag) {
    return lag > memory ? 0 : lag == 1 ? 1 : signals;
  }

  /** The signal of {@code state} that is {@code lag} periods old, or 0 if that is forgotten. */
  public int signal(int state, int lag) {
    return lag > memory ? 0 : lag == memory ? state / placeValue(lag) : state % signals;
  }

  /** The state after the firms observe {@code signal} in {@code state}. */
  public int next(int state, int signal) {
    return carried(state) * placeValue(2) + signal * placeValue(1);
  }

  /**
   * The part of {@code state} that is still remembered a period later, from 0 to below {@link
   * #carriedSize}. States that agree in it have the same successors.
   */
  public int carried(int state) {
    return memory == 2 ? state % signals : 0;
  }

  /** The number of different values of {@link #carried}. */
  public int carriedSize() {
    return memory == 2 ? signals : 1;
  }
}
