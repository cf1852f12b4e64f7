package spoils.output.csv;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import spoils.market.Market;
import spoils.measure.Measure;
import spoils.stats.Aggregate;
import spoils.study.ReleasedOrder;
import spoils.study.Study;

/** Which firms a study's files have columns for, and where those go. */
final class FirmColumns {
  private FirmColumns() {}

  /** The number of firms in the study's largest cell. */
  static int count(Study study) {
    return study.cells().stream().mapToInt(cell -> cell.market().firms()).max().orElseThrow();
  }

  /** The firms beyond the second. */
  static List<Integer> later(Study study) {
    return IntStream.range(ReleasedOrder.FIRMS, count(study)).boxed().toList();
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

  /** The surplus at the mean quantity, if some cell has one. */
  static List<Aggregate> atMean(Study study) {
    return study.cells().stream()
            .anyMatch(cell -> Aggregate.in(cell.market()).containsAll(Aggregate.AT_MEAN))
        ? Aggregate.AT_MEAN
        : List.of();
  }

  /** The measures of the leading firms that have these keys, in this order. */
  static List<Measure> leading(List<String> keys) {
    Map<String, Measure> byKey =
        Measure.all(ReleasedOrder.FIRMS).stream()
            .collect(Collectors.toMap(Measure::key, each -> each));
    return keys.stream().map(key -> Objects.requireNonNull(byKey.get(key), key)).toList();
  }
}
