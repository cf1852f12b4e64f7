package spoils.market.rules;

import java.util.List;
import java.util.stream.IntStream;
import spoils.kernel.Situation;
import spoils.market.Variables.Variable;
import spoils.market.rules.PeriodFormulas.Root;
import spoils.settings.BadSetting;
import spoils.settings.Key;

/** A variable's law of motion, which is its formula {@code next}. Immutable. */
final class Motion {
  private final Variable variable;
  private final Levels values;

  /** A root for each firm, which must all agree; or for the one whose suffix the variable has. */
  private final PeriodFormulas formulas;

  private final int roots;

  Motion(Scope scope, Variable variable) {
    this.variable = variable;
    values = new Levels(variable.values().toArray());
    int firms = scope.market().firms();
    int owner = Key.firmOf(variable.name());
    List<Root> each =
        IntStream.range(0, firms)
            .filter(firm -> firm == owner || owner < 0 || owner >= firms)
            .mapToObj(firm -> new Root(variable.nextKey(), variable.next(), firm))
            .toList();
    formulas = new PeriodFormulas(scope, each);
    roots = each.size();
  }

  PeriodFormulas formulas() {
    return formulas;
  }

  /** False if the variable has one value. */
  boolean moves() {
    return values.size() > 1;
  }

  /** Its part of the next {@link Situation#variables}, from a frame of its formulas. */
  int next(PeriodFormulas.Frame frame) {
    int place = values.nearest(frame.value(0));
    for (int root = 1; root < roots; root++) {
      if (!formulas.same(root, 0) && values.nearest(frame.value(root)) != place) {
        throw new BadSetting(
            variable.nextKey(),
            "is for the whole market, but differs from firm to firm at %s; use mean(…) or a suffix such as _1, or give each firm a variable, as [state.%s_1]"
                .formatted(frame.where(), variable.name()));
      }
    }
    return place * variable.step();
  }

  void checkOutcomes() {
    formulas
        .outcomes()
        .check(
            () -> {
              PeriodFormulas.Frame frame = formulas.frame();
              return (at, shock, played) -> next(frame.at(at, shock, played));
            });
  }
}
