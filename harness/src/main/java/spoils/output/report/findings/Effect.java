package spoils.output.report.findings;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import spoils.measure.Measure;
import spoils.output.document.Statement;
import spoils.output.report.cells.CellGroup;
import spoils.output.report.cells.Change;
import spoils.output.report.cells.Headline;
import spoils.output.report.cells.Labels;
import spoils.settings.Key;
import spoils.stats.Contrast;
import spoils.stats.Estimate;
import spoils.study.SweptKeys;
import spoils.text.Names;

/**
 * What one swept key does: the change from its first value to another, on average over the other
 * keys.
 */
final class Effect {
  private static final int MAX_VALUES_NAMED = 3;

  private final CellGroup group;
  private final String key;

  /** The change to each later value, in the order of the sweep. */
  private final List<Change> toValues;

  Effect(CellGroup group, String key) {
    this.group = group;
    this.key = key;
    List<Change.Step> steps =
        group.steps(key).stream()
            .filter(step -> step.cell().cell().effect(key).equals(Key.Effect.FULL))
            .toList();
    toValues = byValue(steps, key);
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
    Change last = toValues.getLast();
    List<Measure> measures = last.defined(Headline.along(group.cells(), List.of(key)));
    Measure main = measures.getFirst();
    List<String> averaged =
        group.keys().stream()
            .filter(other -> !other.equals(key) && byValue(last.steps(), other).size() > 1)
            .toList();
    List<String> details = new ArrayList<>();
    measures.stream()
        .skip(1)
        .forEach(each -> details.add(last.sentence(each, averaged.isEmpty() ? "" : " on average")));
    details.addAll(dependence(last, main, others.stream().filter(averaged::contains).toList()));
    details.add(inBetween(main));
    return Optional.of(
        Statement.of(
            "From %s = %s to %s, %s."
                .formatted(
                    key,
                    group.text(last.first().base(), key),
                    group.text(last.first().cell(), key),
                    last.describe(
                        main,
                        averaged.isEmpty() ? "" : ", on average over " + Names.list(averaged))),
            details));
  }

  /** The last value does not tell the story if an earlier one goes further, or the other way. */
  private String inBetween(Measure main) {
    Change last = toValues.getLast();
    double end = last.of(main).value();
    ToDoubleFunction<Change> outside =
        earlier -> {
          double change = earlier.of(main).value();
          return Math.max(change - Math.max(end, 0), Math.min(end, 0) - change);
        };
    return toValues.subList(0, toValues.size() - 1).stream()
        .filter(change -> outside.applyAsDouble(change) > 0)
        .max(Comparator.comparingDouble(outside))
        .filter(change -> change.of(main).isClear(toValues.size()))
        .filter(change -> change.less(last, main).isClear(toValues.size()))
        .map(
            change ->
                "From %s = %s to %s alone, %s."
                    .formatted(
                        key,
                        group.text(change.first().base(), key),
                        group.text(change.first().cell(), key),
                        change.describe(main, "")))
        .orElse("");
  }

  /** Whether the effect differs clearly between any two values of another key. */
  private List<String> dependence(Change change, Measure main, List<String> others) {
    String subject = "The change in the " + Labels.noun(main);
    List<String> sentences = new ArrayList<>();
    List<String> unclear = new ArrayList<>();
    for (String other : others) {
      List<Change> byValue = byValue(change.steps(), other);
      Comparator<Change> bySize = Comparator.comparingDouble(some -> some.of(main).value());
      Change least = Collections.min(byValue, bySize);
      Change most = Collections.max(byValue, bySize);
      Contrast gap = most.less(least, main);
      if (gap.isClear(byValue.size() * (byValue.size() - 1) / 2)) {
        List<String> named =
            byValue.stream()
                .filter(
                    some ->
                        byValue.size() <= MAX_VALUES_NAMED
                            || some.equals(least)
                            || some.equals(most))
                .map(some -> at(some, main, other))
                .toList();
        sentences.add("%s depends on %s: it is %s.".formatted(subject, other, Names.list(named)));
      } else if (Double.isFinite(gap.se())) {
        unclear.add(other);
      }
    }
    if (!unclear.isEmpty()) {
      sentences.add(subject + " does not clearly depend on " + String.join(" or ", unclear) + ".");
    }
    return sentences;
  }

  /** A change at one value of another key, with Nash's if there is one. */
  private String at(Change change, Measure main, String other) {
    double nash = change.nash(main);
    return Labels.amount(main, change.of(main).estimate())
        + " at "
        + group.describe(change.first().cell(), List.of(other))
        + (Math.abs(nash) > 0
            ? " (" + Labels.amount(main, Estimate.exactly(nash)) + " at Nash)"
            : "");
  }

  private List<Change> byValue(List<Change.Step> steps, String other) {
    List<Change.Step> having =
        steps.stream().filter(step -> group.hasValue(step.cell(), other)).toList();
    return SweptKeys.group(having, step -> group.text(step.cell(), other)).values().stream()
        .map(Change::new)
        .toList();
  }
}
