package spoils.replication;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;
import spoils.summary.CellSummary;
import spoils.summary.Estimate;

/** The few forms that a claim takes, each scored from the data. */
final class Claims {
  private final List<Score> scores = new ArrayList<>();

  List<Score> scores() {
    return scores;
  }

  void add(String subject, String published, String ours, String rule, boolean agrees) {
    scores.add(new Score(subject, published, ours, rule, agrees));
  }

  /** A value that should lie within {@code tolerance} of the published one. */
  void about(
      String subject,
      double published,
      double tolerance,
      double ours,
      DoubleFunction<String> format) {
    add(
        subject,
        "about " + format.apply(published),
        format.apply(ours),
        "within " + format.apply(tolerance),
        Math.abs(ours - published) <= tolerance);
  }

  /** A value that should pass a test in each of some cells. It is shown by its range. */
  void inEvery(
      String subject,
      String published,
      List<CellSummary> cells,
      ToDoubleFunction<CellSummary> value,
      DoubleFunction<String> format,
      String rule,
      DoublePredicate test) {
    DoubleSummaryStatistics range = cells.stream().mapToDouble(value).summaryStatistics();
    String ours =
        format.apply(range.getMin())
            + (cells.size() > 1 ? " to " + format.apply(range.getMax()) : "");
    add(
        subject,
        published,
        ours,
        rule + (cells.size() > 1 ? " in each cell" : ""),
        cells.stream().mapToDouble(value).allMatch(test));
  }

  /** A second estimate that should be above the first by more than noise. */
  void rises(
      String subject, String published, Estimate from, Estimate to, DoubleFunction<String> format) {
    add(
        subject,
        published,
        format.apply(from.value()) + ", then " + format.apply(to.value()),
        "higher by 2 standard errors",
        to.value() - from.value() > 2 * Math.hypot(from.se(), to.se()));
  }
}
