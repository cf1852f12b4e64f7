package spoils.study;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spoils.market.Variables;
import spoils.market.rules.Signals;
import spoils.text.Numbers;

/**
 * The variable or signal that does most to multiply a cell's states.
 *
 * @param key the one to change
 * @param factor what it multiplies them by
 * @param words "the 1,000 values of r"
 * @param remedy "fewer values of r"
 */
public record StateCause(String key, double factor, String words, String remedy) {
  /** None if the cell has neither. */
  public static Optional<StateCause> of(Cell cell) {
    Stream<StateCause> signals =
        cell.observed().signals().stream()
            .flatMap(
                all ->
                    IntStream.range(0, cell.market().firms())
                        .filter(firm -> all.count(firm) > 1)
                        .mapToObj(firm -> of(cell, all, firm)));
    return Stream.concat(cell.place().variables().moving().stream().map(StateCause::of), signals)
        .max(Comparator.comparingDouble(StateCause::factor));
  }

  private static StateCause of(Variables.Variable variable) {
    int count = variable.values().size();
    return new StateCause(
        variable.valuesKey(),
        count,
        "the " + Numbers.count(count, "value") + " of " + variable.name(),
        "fewer values of " + variable.name());
  }

  private static StateCause of(Cell cell, Signals signals, int firm) {
    int memory = cell.learning().agents().get(firm).memory().orElseThrow();
    return new StateCause(
        signals.of(firm).key(),
        StrictMath.pow(signals.count(firm), memory),
        "the " + Numbers.count(signals.count(firm), "value") + " of the signal",
        "a coarser signal");
  }
}
