package spoils.run;

import java.util.Arrays;
import spoils.kernel.Agent;
import spoils.kernel.EngineKind;
import spoils.kernel.KernelChoice;
import spoils.kernel.Rematch;
import spoils.kernel.Scenario;
import spoils.kernel.Views;
import spoils.market.Outcomes;
import spoils.study.Cell;
import spoils.study.Explorer;
import spoils.study.Size;

/**
 * The bytes that the runs of one cell take, known before any of them is allocated.
 *
 * @param tables the payoffs, on the heap, which the threads in the cell share
 * @param examiner what each thread keeps on the heap for the tests of collusion
 * @param chain what those tests take beside, for each run anew, where shocks move the state
 * @param players each thread's firms on the heap, where the engine has no table of them
 * @param offHeap those of a tuned engine, with the rest of its tables
 */
record CellMemory(long tables, long examiner, long chain, long players, long offHeap) {
  private static final long EXAMINER_BYTES_A_STATE = 45;

  /** The best action of a class of states, of which there are at most as many as states. */
  private static final long BYTES_A_CLASS = 24;

  private static final long CHAIN_BYTES_A_STATE = 120;
  private static final long CHAIN_BYTES_A_BRANCH = 16;

  /** For each firm, where the engine has a table of the states. */
  private static final long TABLE_BYTES_A_STATE = 8;

  /** For each firm, once any firm reads or writes whole rows: its best value. */
  private static final long ROW_BYTES_A_STATE = 8;

  /** The most that the tests which follow paths keep. */
  private static final long PATH_BYTES = 80L << 20;

  /** For each firm: its share of the schedule, and what a tuned learner keeps beside its values. */
  private static final long BYTES_A_FIRM = 160_000;

  /** A count of the last periods for an outcome that is played, where there is no table of them. */
  private static final long BYTES_A_COUNT = 80;

  /** Up to about this size, each thread copies the payoffs of a market with several situations. */
  private static final long COPIED_BYTES = 8 << 20;

  /** An array's header, and the reference to it. */
  private static final long ARRAY_BYTES = 24;

  static CellMemory of(Cell cell, KernelChoice kernel) {
    Scenario scenario = cell.scenario();
    Views views = scenario.views();
    Size size = Size.of(cell.market(), views);
    EngineKind engine = EngineKind.of(kernel, scenario.training());
    boolean tuned = engine != EngineKind.REFERENCE;
    boolean tables = tuned && engine != EngineKind.FIRM;
    // A rematch holds the values of the training and of the meeting at once.
    int phases = cell.learning().rematch() == Rematch.NONE ? 1 : 2;
    double tally =
        tables && scenario.averageLast() > 0 ? Integer.BYTES * size.firms() * size.outcomes() : 0;
    boolean tested = scenario.hasPolicies() && views.numbered();
    boolean chain = tested && size.branches() > 1;
    // A chain's values keep their successors, and its states have a shock and a second mark.
    long aState =
        EXAMINER_BYTES_A_STATE
            + Short.BYTES * (long) size.firms()
            + (views.states().situations() > 1 ? Integer.BYTES : 0)
            + (chain ? Integer.BYTES * (size.branches() + 4L) : 0);
    return new CellMemory(
        (long) size.tableBytes(),
        tested
            ? (long) ((double) aState * size.states() + BYTES_A_CLASS * classes(cell, views, size))
            : scenario.hasPolicies() ? PATH_BYTES : 0,
        chain
            ? (long)
                (size.states() * (CHAIN_BYTES_A_STATE + CHAIN_BYTES_A_BRANCH * size.branches()))
            : 0,
        (long)
            (phases
                * (tables ? 0 : environment(cell, scenario, size) + players(cell, views, tuned))),
        (long)
            (phases
                * (tally
                    + (tables
                        ? table(cell, views, size, engine)
                        : tuned ? rows(cell, views) : 0))));
  }

  long heapAThread() {
    return examiner + chain + players;
  }

  long aThread() {
    return heapAThread() + offHeap;
  }

  /** States are alike to a firm if its rivals, the shock and what stays remembered are. */
  private static double classes(Cell cell, Views views, Size size) {
    int fewest = Arrays.stream(cell.market().actions()).min().orElseThrow();
    return Math.min(
        size.states(), outcomes(cell, views) / fewest * views.states().history().carriedSize());
  }

  /** Whether or not they get a table. */
  private static double outcomes(Cell cell, Views views) {
    return new Outcomes(cell.market()).count() * views.states().situations();
  }

  /** Beside its firms: their schedule, the counts of the last periods, and any table of noise. */
  private static double environment(Cell cell, Scenario scenario, Size size) {
    double counts =
        scenario.counted()
            ? Math.min((double) scenario.averageLast(), outcomes(cell, scenario.views()))
            : 0;
    return (double) BYTES_A_FIRM * size.firms()
        + BYTES_A_COUNT * counts
        + (cell.place().hasNoise() && !scenario.views().states().holdsJoints()
            ? size.tableBytes()
            : 0);
  }

  /** A tuned firm keeps only three numbers of each view there. */
  private static double players(Cell cell, Views views, boolean tuned) {
    return cell.learning().learners().stream()
        .mapToDouble(
            firm ->
                views.count(firm)
                    * (double)
                        (ARRAY_BYTES
                            + (tuned ? 0 : (long) Double.BYTES * cell.market().actions(firm))))
        .sum();
  }

  /** Each firm's own rows, where a Boltzmann firm's weights take about as much again. */
  private static double rows(Cell cell, Views views) {
    return cell.learning().learners().stream()
        .mapToDouble(
            firm ->
                Scenario.bytes(2, cell.market().actions(firm), views.count(firm))
                    * (cell.learning().agents().get(firm).algorithm().exploration().isBoltzmann()
                        ? 1.5
                        : 0.5))
        .sum();
  }

  private static double table(Cell cell, Views views, Size size, EngineKind engine) {
    double rows =
        engine == EngineKind.ROW
            ? ROW_BYTES_A_STATE * size.firms() * size.views()
                + (double) updatingAll(cell) * ofUpdatingAll(size)
            : 0;
    boolean situated = views.states().situations() > 1;
    double stateTable =
        views.common() && !situated ? 0 : TABLE_BYTES_A_STATE * size.firms() * size.states();
    // Firms that move in turn have a copy of the profits, and under shocks a second table of
    // states.
    boolean inTurn = views.states().turns() > 1;
    double profits =
        inTurn ? size.tableBytes() : situated ? Math.min(size.tableBytes(), COPIED_BYTES) : 0;
    stateTable *= inTurn && views.states().shocks() > 1 ? 2 : 1;
    return size.runBytes() + rows + stateTable + profits;
  }

  /** Its best values once more with their places, and its rewards unless they outgrow Q. */
  private static double ofUpdatingAll(Size size) {
    double rewards = size.outcomes() <= size.views() * size.actions() ? size.outcomes() : 0;
    return Double.BYTES * (2 * size.views() + rewards);
  }

  private static long updatingAll(Cell cell) {
    return cell.learning().agents().stream()
        .map(Agent::algorithm)
        .filter(Explorer::updatesAll)
        .count();
  }
}
