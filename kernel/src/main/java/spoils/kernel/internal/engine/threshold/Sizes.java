package spoils.kernel.internal.engine.threshold;

import static spoils.kernel.internal.table.RawMemory.ADDRESS;

import java.util.List;
import java.util.stream.IntStream;
import spoils.kernel.StageGame;
import spoils.kernel.StateSpace;
import spoils.kernel.internal.table.Layout;
import spoils.kernel.internal.table.ScanQueue;
import spoils.kernel.internal.vectorization.RowOperations;

/**
 * The distances and weights that hot code takes from a {@link LoopLayout}. The narrow types and the
 * masks show the JIT that no address overflows, even where they are no constants.
 *
 * <p>A view goes by its first row, and a joint action by its first profit. So both are firms times
 * their number, as are states and these weights.
 *
 * @param weights those of each firm's action in the joint one
 * @param shockWeight that of the drawn shock in this period's outcome
 * @param drawnWeight the same in the next state
 * @param carried the place of a signal in the state after the next
 */
record Sizes(
    char rowBytes,
    char actions,
    char actionMask,
    long thresholds,
    char thresholdStride,
    long policies,
    char policyStride,
    long queue,
    long choices,
    long shocks,
    long plans,
    long stateTable,
    long rewards,
    long increments,
    List<Integer> weights,
    int shockWeight,
    int drawnWeight,
    int carried) {

  static Sizes of(LoopLayout own) {
    Layout table = own.table();
    StateSpace states = table.states();
    return new Sizes(
        (char) table.rowBytes(),
        (char) table.mostActions(),
        (char) RowOperations.actionMask(table.rowLength()),
        table.thresholds(),
        (char) table.thresholdStride(),
        table.policies(),
        (char) table.policyStride(),
        table.queue(),
        own.choices(),
        own.shocks(),
        own.plans(),
        own.stateTable(),
        own.rewards(),
        own.increments(),
        List.copyOf(
            IntStream.range(0, StageGame.MAX_TABLE_FIRMS)
                .mapToObj(firm -> table.firms() * table.stride(firm))
                .toList()),
        table.firms() * table.joints(),
        table.firms() * states.drawnStep(),
        states.history().placeValue(2));
  }

  @Override
  public long thresholds() {
    return thresholds & ADDRESS;
  }

  @Override
  public long policies() {
    return policies & ADDRESS;
  }

  @Override
  public long queue() {
    return queue & ADDRESS;
  }

  @Override
  public long choices() {
    return choices & ADDRESS;
  }

  @Override
  public long shocks() {
    return shocks & ADDRESS;
  }

  @Override
  public long plans() {
    return plans & ADDRESS;
  }

  @Override
  public long stateTable() {
    return stateTable & ADDRESS;
  }

  @Override
  public long rewards() {
    return rewards & ADDRESS;
  }

  @Override
  public long increments() {
    return increments & ADDRESS;
  }

  long marks() {
    return policies() + Character.BYTES;
  }

  long tags() {
    return queue() + ScanQueue.TAGS;
  }
}
