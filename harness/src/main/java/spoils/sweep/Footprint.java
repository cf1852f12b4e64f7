package spoils.sweep;

import java.util.Comparator;
import java.util.Optional;
import spoils.kernel.Agent;
import spoils.kernel.KernelChoice;
import spoils.kernel.Rematch;
import spoils.kernel.internal.EngineKind;
import spoils.study.Cell;
import spoils.study.Size;
import spoils.study.Study;
import spoils.text.BadInput;
import spoils.text.Numbers;

/** The memory that a sweep needs, known before any of it is allocated. */
public final class Footprint {
  private static final long JVM_BYTES = 200L << 20;
  private static final long SUMMARY_BYTES_A_CELL = 25_000;
  private static final long EXAMINER_BYTES_A_STATE = 40;

  /** For each firm, where the engine has a table of the states. */
  private static final long TABLE_BYTES_A_STATE = 8;

  /**
   * For each firm, once any firm reads or writes whole rows: its best action and that one's value.
   */
  private static final long ROW_BYTES_A_STATE = 12;

  private Footprint() {}

  public static long bytes(Study study, int threads) {
    return shared(study) + Math.min(threads, study.totalRuns()) * perThread(study);
  }

  /** Refuses a sweep that would not fit in {@code available} bytes. */
  public static void check(Study study, int threads, long available) {
    Optional<String> shortage = shortage(study, threads, available);
    if (shortage.isPresent()) {
      throw new BadInput(shortage.get());
    }
  }

  /** Why a sweep would not fit in {@code available} bytes, and what would, if it does not. */
  public static Optional<String> shortage(Study study, int threads, long available) {
    if (bytes(study, threads) <= available) {
      return Optional.empty();
    }
    long fit = (available - shared(study)) / perThread(study);
    return Optional.of(
        "%s with %s of Q-values %s %s of memory, and there is %s; use %s"
            .formatted(
                Numbers.count(threads, "thread"),
                Numbers.bytes(perThread(study)),
                threads == 1 ? "needs" : "each need",
                Numbers.bytes(bytes(study, threads)),
                Numbers.bytes(available),
                fit >= 1
                    ? "--threads " + fit + " or fewer"
                    : largest(study).size().advice() + ", or a larger machine or job"));
  }

  private static long shared(Study study) {
    // Threads may be in two cells at once.
    double tables =
        study.cells().stream()
            .map(Footprint::ofTables)
            .sorted(Comparator.reverseOrder())
            .limit(2)
            .mapToDouble(bytes -> bytes)
            .sum();
    return JVM_BYTES + SUMMARY_BYTES_A_CELL * study.cells().size() + (long) tables;
  }

  private static long perThread(Study study) {
    return 2L * Worker.RING_BYTES + (long) ofRun(largest(study));
  }

  private static Cell largest(Study study) {
    return study.cells().stream().max(Comparator.comparingDouble(Footprint::ofRun)).orElseThrow();
  }

  private static double ofTables(Cell cell) {
    Size size = cell.size();
    return size.tableBytes() + (double) updatingAll(cell) * size.paddedTableBytes();
  }

  /** A rematch holds the tables of the training and of the meeting at once. */
  private static double ofRun(Cell cell) {
    Size size = cell.size();
    long rowBytes =
        cell.firstEngine(KernelChoice.AUTO) == EngineKind.ROW
            ? ROW_BYTES_A_STATE * size.firms() + Double.BYTES * updatingAll(cell)
            : 0;
    double stateTable =
        cell.views().common() ? 0 : TABLE_BYTES_A_STATE * size.firms() * size.states();
    // Firms that move in turn have a copy of the profits.
    double profits =
        cell.views().states().turns() > 1 ? Double.BYTES * size.firms() * size.outcomes() : 0;
    double tally =
        cell.learning().averageLast() > 0 ? Integer.BYTES * size.firms() * size.outcomes() : 0;
    int tables = cell.learning().rematch() == Rematch.NONE ? 1 : 2;
    // A chain keeps its successors twice: for the values, and for the shares.
    int successors = size.branches() > 1 ? 2 * size.branches() + 8 : 0;
    return tables
            * (size.runBytes() + (double) rowBytes * size.views() + stateTable + profits + tally)
        + (EXAMINER_BYTES_A_STATE + (double) Integer.BYTES * (size.firms() + successors))
            * size.states();
  }

  private static long updatingAll(Cell cell) {
    return cell.agents().stream().filter(Agent::updatesAll).count();
  }
}
