package spoils.export;

import java.util.List;
import java.util.stream.IntStream;
import spoils.market.Market;
import spoils.market.MarketType;
import spoils.outcome.Measure;
import spoils.study.Cell;
import spoils.study.Study;

/** Which firms a study's files have columns for, and where those go. */
final class FirmColumns {
  /** The firms that format 1 had. The columns of all others go after every column of it. */
  static final int ORIGINAL = 2;

  private FirmColumns() {}

  /** The number of firms in the study's largest cell. */
  static int count(Study study) {
    return study.cells().stream().mapToInt(cell -> cell.market().firms()).max().orElseThrow();
  }

  /** The firms beyond the second. */
  static List<Integer> later(Study study) {
    return IntStream.range(ORIGINAL, count(study)).boxed().toList();
  }

  static Market.Choice choice(Study study) {
    return study.cells().getFirst().market().choice();
  }

  /** Every firm's action, if the study plays a payoff table. */
  static List<Measure> actions(Study study) {
    return IntStream.range(0, choice(study) == Market.Choice.ACTION ? count(study) : 0)
        .mapToObj(firm -> Measure.level(Market.Choice.ACTION, firm))
        .toList();
  }

  /** A firm's cost; NaN if the market has no costs. */
  static double cost(Cell cell, int firm) {
    return cell.has(MarketType.COSTS) ? cell.cost(firm) : Double.NaN;
  }
}
