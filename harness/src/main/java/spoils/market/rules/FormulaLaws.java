package spoils.market.rules;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import spoils.kernel.Laws;
import spoils.kernel.Situation;

/** A market's formulas as the kernel asks them, in one thread. */
final class FormulaLaws implements Laws {
  private final Regulation.@Nullable Worker rule;
  private final List<Motion> motions;
  private final List<PeriodFormulas.Frame> motionFrames;
  private final @Nullable Signals signals;
  private final PeriodFormulas.@Nullable Frame signalFrame;

  FormulaLaws(Optional<Regulation> rule, List<Motion> motions, Optional<Signals> signals) {
    this.rule = rule.map(each -> each.new Worker()).orElse(null);
    this.motions = motions;
    motionFrames = motions.stream().map(each -> each.formulas().frame()).toList();
    this.signals = signals.orElse(null);
    signalFrame = signals.map(each -> each.formulas().frame()).orElse(null);
  }

  @Override
  public void rule(Situation at, int shock, int[] chosen, int[] played) {
    requireNonNull(rule).apply(at, shock, chosen, played);
  }

  @Override
  public int instead(int firm, int choice) {
    return requireNonNull(rule).instead(firm, choice);
  }

  @Override
  public int variablesAfter(Situation at, int shock, int[] played) {
    int variables = 0;
    for (int place = 0; place < motions.size(); place++) {
      variables += motions.get(place).next(motionFrames.get(place).at(at, shock, played));
    }
    return variables;
  }

  @Override
  public void signals(Situation at, int shock, int[] played, int[] own) {
    requireNonNull(signals).write(requireNonNull(signalFrame), at, shock, played, own);
  }
}
