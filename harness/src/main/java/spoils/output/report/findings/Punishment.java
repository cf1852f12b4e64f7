package spoils.output.report.findings;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import spoils.measure.Measures;
import spoils.output.document.Statement;
import spoils.output.report.cells.CellGroup;
import spoils.stats.CellSummary;
import spoils.stats.Estimate;
import spoils.study.SweptKeys;
import spoils.text.Numbers;

/** Says whether the firms punish a deviation, and whether that deters it. */
final class Punishment {

  /** What a cell shows, from the least punishment to the most. */
  private enum Verdict {
    NO_TEMPTATION("have no tempting deviation to punish"),
    NO_MEMORY("cannot punish for lack of memory"),
    NONE("do not clearly punish a deviation"),
    PUNISH("punish a deviation");

    private final String words;

    Verdict(String words) {
      this.words = words;
    }
  }

  private final CellGroup group;

  /** The places in the group of the cells that have the measures, with their intervals. */
  private final List<Integer> known;

  Punishment(CellGroup group) {
    this.group = group;
    known = group.places(cell -> Double.isFinite(cell.of(Measures.DEVIATION_LOSS).se()));
  }

  /** The verdicts, with the numbers if there is one cell. A table has those of several. */
  Optional<Statement> describe() {
    if (known.isEmpty()) {
      return Optional.empty();
    }
    Map<Verdict, List<Integer>> byVerdict = new TreeMap<>(Comparator.reverseOrder());
    byVerdict.putAll(SweptKeys.group(known, place -> verdict(cell(place))));
    List<String> clauses = new ArrayList<>();
    byVerdict.forEach(
        (verdict, places) ->
            clauses.add(
                verdict.words + group.where(places, verdict == Verdict.PUNISH ? "every" : "any")));
    List<String> details = new ArrayList<>();
    if (known.size() == 1 && verdict(cell(known.getFirst())).compareTo(Verdict.NONE) >= 0) {
      details.add(numbers(cell(known.getFirst())));
    } else if (byVerdict.containsKey(Verdict.PUNISH)) {
      details.add(deterrence(byVerdict.get(Verdict.PUNISH)));
    }
    return Optional.of(Statement.of("The firms " + String.join("; they ", clauses) + ".", details));
  }

  private String deterrence(List<Integer> punishing) {
    List<Integer> deterred =
        punishing.stream()
            .filter(
                place ->
                    cell(place).of(Measures.DEVIATION_LOSS).low()
                        > cell(place).of(Measures.DEVIATION_GAIN).high())
            .toList();
    return deterred.isEmpty()
        ? "In no cell does the later loss clearly outweigh the gain."
        : deterred.equals(punishing)
            ? "Where they punish, the later loss clearly outweighs the gain."
            : "The later loss clearly outweighs the gain" + group.where(deterred, "every") + ".";
  }

  /**
   * Firms punish if the deviator clearly loses later and, where actions have a direction, its
   * rivals clearly raise their quantities or cut their prices.
   */
  private static Verdict verdict(CellSummary cell) {
    if (!cell.cell().remembers()) {
      return Verdict.NO_MEMORY;
    }
    if (cell.mean(Measures.DEVIATION_GAIN) == 0) {
      return Verdict.NO_TEMPTATION;
    }
    Estimate response = cell.of(Measures.RIVAL_RESPONSE);
    Estimate loss = cell.of(Measures.DEVIATION_LOSS);
    boolean aggressive =
        switch (cell.cell().market().choice()) {
          case QUANTITY -> response.low() > 0;
          case PRICE -> response.high() < 0;
          case ACTION -> true;
        };
    return aggressive && loss.low() > 0 ? Verdict.PUNISH : Verdict.NONE;
  }

  private static String numbers(CellSummary cell) {
    Estimate loss = cell.of(Measures.DEVIATION_LOSS);
    String later =
        loss.value() < 0
            ? "another " + loss.negated().text(Numbers::plain)
            : "loses " + (loss.high() == 0 ? "nothing" : loss.text(Numbers::plain));
    return "A deviation gains %s at once and %s later."
        .formatted(Numbers.plain(cell.mean(Measures.DEVIATION_GAIN)), later);
  }

  private CellSummary cell(int place) {
    return group.cells().get(place);
  }
}
