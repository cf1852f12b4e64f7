package spoils.output.report.findings;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import spoils.measure.Measures;
import spoils.output.document.Statement;
import spoils.output.report.cells.CellGroup;
import spoils.output.report.cells.Cells;
import spoils.stats.CellSummary;
import spoils.stats.Estimate;
import spoils.study.SweptKeys;
import spoils.text.Numbers;

/** Says whether profits above Nash come with regret, as a failure to learn does, or without. */
final class Regret {
  /** Regret is little below this share of a firm's part of the monopoly profit. */
  private static final double LITTLE = 0.01;

  /** Profits count as above Nash from this Δ on, since a grid alone can lift them a little. */
  private static final double ABOVE_NASH = 0.05;

  private enum Verdict {
    HIGH_WITH_REGRET("earn more than at Nash, with regret"),
    HIGH_WITHOUT_REGRET("earn more than at Nash, with little regret"),
    LOW_WITH_REGRET("earn little or no more than at Nash, with regret"),
    LOW_WITHOUT_REGRET("earn little or no more than at Nash, with little regret"),
    REGRET("have regret"),
    NO_REGRET("have little regret");

    private final String words;

    Verdict(String words) {
      this.words = words;
    }
  }

  private final CellGroup group;

  /** The places in the group of the cells that measure it. */
  private final List<Integer> known;

  Regret(CellGroup group) {
    this.group = group;
    known = group.places(cell -> Double.isFinite(cell.mean(Measures.REGRET)));
  }

  Optional<Statement> describe() {
    if (known.isEmpty()) {
      return Optional.empty();
    }
    Map<Verdict, List<Integer>> byVerdict =
        new TreeMap<>(SweptKeys.group(known, place -> verdict(cell(place))));
    List<String> clauses = new ArrayList<>();
    byVerdict.forEach(
        (verdict, places) ->
            clauses.add(verdict.words + group.where(places, "every").replaceFirst("^(?=.)", ",")));
    List<String> details = new ArrayList<>();
    if (known.size() == 1) {
      details.add(numbers(cell(known.getFirst())));
    }
    List<Integer> regretting = byVerdict.getOrDefault(Verdict.HIGH_WITH_REGRET, List.of());
    if (!regretting.isEmpty()) {
      details.add(
          regretting.stream().noneMatch(place -> cell(place).cell().remembers())
              ? "With regret, high profits are a failure to learn the best reply: these firms"
                  + " remember nothing, and so cannot punish."
              : "With regret, high profits rest on punishment or on a failure to learn the best"
                  + " reply.");
    }
    if (byVerdict.containsKey(Verdict.HIGH_WITHOUT_REGRET)) {
      details.add(
          "With little regret, no firm would have done much better by keeping to any one action"
              + " against its rivals' play.");
    }
    details.add(
        "Regret is little if it is under %s of a firm's part of the monopoly profit%s."
            .formatted(
                Numbers.fixed(100 * LITTLE, 0) + " %",
                known.stream().allMatch(place -> hasMonopoly(cell(place)))
                    ? ""
                    : ", or of the total profit where there is no monopoly"));
    return Optional.of(Statement.of("The firms " + String.join("; they ", clauses) + ".", details));
  }

  private static Verdict verdict(CellSummary cell) {
    boolean regret = largest(cell).value() >= LITTLE * stake(cell);
    Estimate gain = cell.of(Measures.PROFIT_GAIN);
    if (Double.isNaN(gain.value())) {
      return regret ? Verdict.REGRET : Verdict.NO_REGRET;
    }
    if (gain.value() >= ABOVE_NASH && !(gain.low() <= 0)) {
      return regret ? Verdict.HIGH_WITH_REGRET : Verdict.HIGH_WITHOUT_REGRET;
    }
    return regret ? Verdict.LOW_WITH_REGRET : Verdict.LOW_WITHOUT_REGRET;
  }

  /** The learners' mean or, where they differ, the largest of that and the first firms' own. */
  private static Estimate largest(CellSummary cell) {
    Stream<Estimate> own =
        cell.cell().learning().learners().stream()
            .filter(firm -> firm < cell.cell().market().firstFirms() && !Cells.alike(cell))
            .map(firm -> cell.of(Measures.OWN_REGRET.of(firm)));
    return own.reduce(cell.of(Measures.REGRET), (a, b) -> b.value() > a.value() ? b : a);
  }

  private static double stake(CellSummary cell) {
    double total =
        hasMonopoly(cell)
            ? cell.gains().monopoly().profitScale()
            : Math.abs(cell.mean(Measures.PRODUCER_SURPLUS));
    return total / cell.cell().market().firms();
  }

  private static boolean hasMonopoly(CellSummary cell) {
    return Double.isFinite(cell.gains().monopoly().profitScale());
  }

  private static String numbers(CellSummary cell) {
    return "%s best fixed action would have earned it %s more in a period."
        .formatted(
            Cells.alike(cell) ? "A firm's" : "At most, a firm's",
            largest(cell).text(Numbers::plain));
  }

  private CellSummary cell(int place) {
    return group.cells().get(place);
  }
}
