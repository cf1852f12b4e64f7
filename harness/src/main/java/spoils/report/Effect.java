package spoils.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import spoils.document.Statement;
import spoils.market.Rounding;
import spoils.study.SeedOnlyKeys;
import spoils.study.SweptKeys;
import spoils.summary.CellSummary;
import spoils.summary.Contrast;
import spoils.summary.Estimate;
import spoils.text.Numbers;

/**
 * What one swept key does: the change from its first value to another, on average over the other
 * keys.
 */
final class Effect {
  private static final int MAX_VALUES_NAMED = 3;

  /** A cell, and its base at the key's first value. */
  private record Step(CellSummary cell, CellSummary base) {}

  private final CellGroup group;
  private final String key;
  private final List<Benchmarked> measures;

  /** The steps to each later value, in the order of the sweep. */
  private final List<List<Step>> toValues;

  Effect(CellGroup group, String key) {
    this.group = group;
    this.key = key;
    measures = Headline.along(group.cells(), List.of(key));
    Map<Integer, CellSummary> cells = group.byIndex();
    List<Step> steps =
        group.swept().pairs(key).stream()
            .map(
                pair ->
                    new Step(
                        requireNonNull(cells.get(pair.cell())),
                        requireNonNull(cells.get(pair.base()))))
            .filter(step -> !SeedOnlyKeys.includes(step.cell().cell(), key))
            .toList();
    toValues = List.copyOf(SweptKeys.group(steps, step -> group.text(step.cell(), key)).values());
  }

  /**
   * The effect in words, unless the key only changes seeds.
   *
   * @param others the keys that the effect is checked against
   */
  Optional<Statement> describe(List<String> others) {
    if (toValues.isEmpty()) {
      return Optional.empty();
    }
    List<Step> last = toValues.getLast();
    List<Benchmarked> defined =
        measures.stream().filter(each -> Double.isFinite(mean(last, each).value())).toList();
    if (defined.isEmpty()) {
      defined = List.of(Benchmarked.TOTAL_PROFIT);
    }
    Benchmarked main = defined.getFirst();
    List<String> averaged = group.keys().stream().filter(other -> variesIn(last, other)).toList();
    List<String> details =
        new ArrayList<>(
            dependence(last, main, others.stream().filter(averaged::contains).toList()));
    details.addAll(List.of(atNash(last, main), inBetween(main)));
    if (defined.size() > 1) {
      List<String> further = defined.stream().skip(1).map(each -> change(last, each)).toList();
      details.add((averaged.isEmpty() ? "Meanwhile " : "On average ") + Labels.list(further) + ".");
    }
    return Optional.of(
        Statement.of(
            "From %s = %s to %s, %s%s."
                .formatted(
                    key,
                    group.text(last.getFirst().base(), key),
                    group.text(last.getFirst().cell(), key),
                    change(last, main),
                    averaged.isEmpty() ? "" : ", on average over " + Labels.list(averaged)),
            details));
  }

  /** How much of a change the market itself would explain. */
  private static String atNash(List<Step> steps, Benchmarked main) {
    double change =
        steps.stream()
            .mapToDouble(
                step -> Rounding.difference(main.nash(step.cell()), main.nash(step.base())))
            .average()
            .orElseThrow();
    return Math.abs(change) > 0
        ? "At Nash it would %s by %s."
            .formatted(change > 0 ? "rise" : "fall", Numbers.plain(Math.abs(change)))
        : "";
  }

  private boolean variesIn(List<Step> steps, String other) {
    return !other.equals(key) && byValue(steps, other).size() > 1;
  }

  private String change(List<Step> steps, Benchmarked measure) {
    Contrast change = mean(steps, measure);
    Estimate estimate = change.estimate();
    String what = "the " + measure.noun();
    if (change.value() == 0 && !(change.se() > 0)) {
      return what + " stays the same";
    }
    if (!change.isClear(1)) {
      return what
          + (Double.isNaN(change.se())
              ? " changes by " + measure.amount(estimate)
              : " does not clearly change (" + measure.amount(estimate) + ")");
    }
    return change.value() > 0
        ? what + " rises by " + measure.amount(estimate)
        : what + " falls by " + measure.amount(estimate.negated());
  }

  /** The last value does not tell the story if an earlier one goes further, or the other way. */
  private String inBetween(Benchmarked main) {
    List<Step> last = toValues.getLast();
    double end = mean(last, main).value();
    ToDoubleFunction<List<Step>> outside =
        steps -> {
          double change = mean(steps, main).value();
          return Math.max(change - Math.max(end, 0), Math.min(end, 0) - change);
        };
    return toValues.subList(0, toValues.size() - 1).stream()
        .filter(steps -> outside.applyAsDouble(steps) > 0)
        .max(Comparator.comparingDouble(outside))
        .filter(steps -> mean(steps, main).isClear(toValues.size()))
        .filter(steps -> gap(steps, last, main).isClear(toValues.size()))
        .map(
            steps ->
                "At %s = %s, %s."
                    .formatted(key, group.text(steps.getFirst().cell(), key), change(steps, main)))
        .orElse("");
  }

  /** Whether the effect differs clearly between any two values of another key. */
  private List<String> dependence(List<Step> steps, Benchmarked main, List<String> others) {
    List<String> sentences = new ArrayList<>();
    List<String> unclear = new ArrayList<>();
    for (String other : others) {
      List<List<Step>> byValue = byValue(steps, other);
      Comparator<List<Step>> bySize = Comparator.comparingDouble(some -> mean(some, main).value());
      List<Step> least = Collections.min(byValue, bySize);
      List<Step> most = Collections.max(byValue, bySize);
      Contrast gap = gap(most, least, main);
      if (gap.isClear(byValue.size() * (byValue.size() - 1) / 2)) {
        sentences.add(
            "That depends on %s: the change is %s."
                .formatted(
                    other,
                    Labels.list(
                        byValue.stream()
                            .filter(
                                some ->
                                    byValue.size() <= MAX_VALUES_NAMED
                                        || some.equals(least)
                                        || some.equals(most))
                            .map(
                                some ->
                                    main.amount(mean(some, main).estimate())
                                        + " at "
                                        + group.describe(some.getFirst().cell(), List.of(other)))
                            .toList())));
      } else if (Double.isFinite(gap.se())) {
        unclear.add(other);
      }
    }
    if (!unclear.isEmpty()) {
      sentences.add("That does not clearly depend on " + String.join(" or ", unclear) + ".");
    }
    return sentences;
  }

  private List<List<Step>> byValue(List<Step> steps, String other) {
    List<Step> having = steps.stream().filter(step -> group.hasValue(step.cell(), other)).toList();
    return List.copyOf(SweptKeys.group(having, step -> group.text(step.cell(), other)).values());
  }

  private static Contrast mean(List<Step> steps, Benchmarked measure) {
    return Contrast.of(measure.measure(), terms(steps, 1).toList());
  }

  private static Contrast gap(List<Step> steps, List<Step> others, Benchmarked measure) {
    return Contrast.of(
        measure.measure(), Stream.concat(terms(steps, 1), terms(others, -1)).toList());
  }

  private static Stream<Contrast.Term> terms(List<Step> steps, double sign) {
    double weight = sign / steps.size();
    return steps.stream()
        .flatMap(
            step ->
                Stream.of(
                    new Contrast.Term(step.cell(), weight),
                    new Contrast.Term(step.base(), -weight)));
  }
}
