package spoils.measure;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import spoils.market.Market;
import spoils.market.Trade;
import spoils.text.Names;

/**
 * A number that each run gives and each cell averages, as {@link Measures} declares it. A run gives
 * NaN where the measure does not apply to it, and is then left out of the mean. It is immutable:
 * each method that adds to a declaration returns a copy.
 */
public final class Measure {
  /** What sort of number it is, which decides how it is averaged and shown. */
  public enum Kind {
    NUMBER,
    /** Gains and losses can cancel in it, so what is left may be rounding. */
    PROFIT,
    /** The same on the scale of Δ. */
    GAIN,
    /** A part of a whole, shown in per cent. */
    FRACTION,
    /** One or zero in a run, and so a share of the runs in a cell. */
    SHARE,
    /** Taken of a cell's mean quantity and surplus, and not of each run. */
    AT_MEAN
  }

  /** Where it shows. */
  public enum Use {
    /** {@code runs.csv}. */
    RUNS,
    /** {@code cells.csv}, {@code estimates.csv} and {@code contrasts.csv}. */
    CELLS,
    /** The last two of those in a large sweep too. */
    MAIN,
    /** {@code theory.csv}. */
    THEORY,
    /** {@code shocks.csv}. */
    SHOCKS,
    /** {@code distances.csv}. It must follow from the total quantity and the two surpluses. */
    DISTANCES,
    /** Its percentiles are kept too. */
    PERCENTILES,
    /** A sweep's figure of other outcomes. */
    OUTCOMES,
    /** A sweep's figure of punishment. */
    PUNISHMENT
  }

  private final Kind kind;
  private final ToDoubleBiFunction<RunResult, ProfitGain> ofRun;
  private final Set<Use> uses = EnumSet.of(Use.RUNS, Use.CELLS);
  private String key;
  private String keyOfRun;
  private String label;
  private Optional<String> heading = Optional.empty();
  private ToDoubleBiFunction<ProfitGain, Trade> ofTrade = (_, _) -> Double.NaN;
  private Predicate<Market> applies = _ -> true;

  private Measure(
      String key, String label, Kind kind, ToDoubleBiFunction<RunResult, ProfitGain> ofRun) {
    this.key = key;
    this.label = label;
    this.kind = kind;
    this.ofRun = ofRun;
    keyOfRun = key;
  }

  /** One of which theory says nothing. */
  static Measure ofRun(String key, String label, ToDoubleFunction<RunResult> value) {
    return new Measure(key, label, Kind.NUMBER, (run, _) -> value.applyAsDouble(run));
  }

  /** One of a run's mean trade, which theory therefore predicts too. */
  static Measure ofTrade(String key, String label, Kind kind, ToDoubleFunction<Trade> value) {
    return ofBenchmarks(key, label, kind, (_, trade) -> value.applyAsDouble(trade))
        .alsoIn(Use.THEORY);
  }

  /** The same where the trade is set against its market. */
  static Measure ofBenchmarks(
      String key, String label, Kind kind, ToDoubleBiFunction<ProfitGain, Trade> value) {
    return new Measure(key, label, kind, (run, gains) -> value.applyAsDouble(gains, run.mean()))
        .copy(each -> each.ofTrade = value);
  }

  /**
   * Whether something holds, {@code among} the runs in which that has a meaning. A cell has
   * "share_" before the key.
   */
  static Measure share(
      String key, String label, Predicate<RunResult> among, Predicate<RunResult> holds) {
    return new Measure(
            "share_" + key,
            label,
            Kind.SHARE,
            (run, _) -> !among.test(run) ? Double.NaN : holds.test(run) ? 1 : 0)
        .inRunsAs(key);
  }

  /** With a prediction, though a run's value does not come from its mean trade. */
  Measure predicting(ToDoubleFunction<Trade> value) {
    return copy(each -> each.ofTrade = (_, trade) -> value.applyAsDouble(trade)).alsoIn(Use.THEORY);
  }

  Measure inRunsAs(String column) {
    return copy(each -> each.keyOfRun = column);
  }

  Measure headed(String text) {
    return copy(each -> each.heading = Optional.of(text));
  }

  /** In those markets alone. */
  Measure where(Predicate<Market> holds) {
    return copy(each -> each.applies = applies.and(holds));
  }

  Measure alsoIn(Use... more) {
    return copy(each -> each.uses.addAll(List.of(more)));
  }

  Measure notIn(Use use) {
    return copy(each -> each.uses.remove(use));
  }

  /** With a firm's number, from 1, for the N in its key and its label. */
  Measure ofFirm(int firm) {
    String number = String.valueOf(firm + 1);
    return where(market -> firm < market.firms())
        .copy(
            each -> {
              each.key = key.replace("N", number);
              each.keyOfRun = keyOfRun.replace("N", number);
              each.label = label.replace("firm N", "firm " + number);
            });
  }

  /** Its name in CSV files. */
  public String key() {
    return key;
  }

  /** Its name in {@code runs.csv}. */
  public String keyOfRun() {
    return keyOfRun;
  }

  /** Its name on an axis or in a sentence. */
  public String label() {
    return label;
  }

  /** Its name above a narrow column: by default its key, in words. */
  public String heading() {
    return heading.orElseGet(() -> Names.capital(key.replace('_', ' ')));
  }

  public Kind kind() {
    return kind;
  }

  public boolean isIn(Use use) {
    return uses.contains(use);
  }

  public boolean appliesTo(Market market) {
    return applies.test(market);
  }

  /** Its value in a run of a market that it {@link #appliesTo}. */
  public double of(RunResult run, ProfitGain gains) {
    return ofRun.applyAsDouble(run, gains);
  }

  /** Its value if the firms traded so; NaN if that does not decide it, or the market lacks it. */
  public double of(Trade trade, ProfitGain gains) {
    return appliesTo(gains.market()) ? ofTrade.applyAsDouble(gains, trade) : Double.NaN;
  }

  /** The size of the terms that can cancel in it, whose rounding must not pass for a value. */
  public double scale(ProfitGain gains) {
    return kind == Kind.GAIN ? 1 : kind == Kind.PROFIT ? gains.scale() : 0;
  }

  @Override
  public String toString() {
    return key;
  }

  private Measure copy(Consumer<Measure> change) {
    Measure copy = new Measure(key, label, kind, ofRun);
    copy.keyOfRun = keyOfRun;
    copy.heading = heading;
    copy.ofTrade = ofTrade;
    copy.applies = applies;
    copy.uses.clear();
    copy.uses.addAll(uses);
    change.accept(copy);
    return copy;
  }
}
