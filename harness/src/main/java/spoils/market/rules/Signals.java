package spoils.market.rules;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.agrona.collections.LongHashSet;
import spoils.formula.Possible;
import spoils.kernel.Scenario;
import spoils.kernel.Situation;
import spoils.market.Outcomes;
import spoils.market.rules.PeriodFormulas.Root;
import spoils.math.Rounding;
import spoils.settings.BadSetting;
import spoils.text.Numbers;

/**
 * Numbers each firm's signals. Where all outcomes can be tried, those are the combinations of
 * values that occur. Otherwise each formula's values follow from its parts, and every combination
 * has a number. Immutable.
 */
public final class Signals {
  private final List<Signal> wished;
  private final PeriodFormulas formulas;

  /** By firm, its first root; and then the number of roots. */
  private final int[] firsts;

  /** By root. */
  private final Levels[] values;

  /** By firm, the {@link #code}s that occur, rising; or none if each is its own number. */
  private final long[][] codes;

  /** Throws {@link BadSetting} for a mistake in a formula, or if a firm has too many signals. */
  Signals(Scope scope, List<Signal> wished) {
    this.wished = wished;
    List<Root> roots = new ArrayList<>();
    firsts = new int[wished.size() + 1];
    for (int firm : IntStream.range(0, wished.size()).toArray()) {
      Signal own = wished.get(firm);
      own.formulas().forEach(formula -> roots.add(new Root(own.key(), formula, firm)));
      firsts[firm + 1] = roots.size();
    }
    formulas = new PeriodFormulas(scope, roots);
    Outcomes outcomes = formulas.outcomes();
    values = outcomes.few() ? occurring(outcomes, roots.size()) : possible(roots);
    for (int firm = 0; firm < wished.size(); firm++) {
      checkCombinations(firm, outcomes.few() ? 0x1p62 : (double) Scenario.MAX_PAIR_STATES);
    }
    codes = outcomes.few() ? occurringCodes(outcomes) : new long[wished.size()][0];
  }

  private Levels[] occurring(Outcomes outcomes, int roots) {
    LongHashSet[] bits = new LongHashSet[roots];
    Arrays.setAll(bits, _ -> new LongHashSet());
    PeriodFormulas.Frame frame = formulas.frame();
    outcomes.forEach(
        (at, shock, played) -> {
          frame.at(at, shock, played);
          for (int root = 0; root < roots; root++) {
            bits[root].add(Double.doubleToLongBits(frame.value(root)));
          }
        });
    return Arrays.stream(bits)
        .map(each -> each.stream().mapToDouble(Double::longBitsToDouble).toArray())
        .map(each -> new Levels(Rounding.distinct(each)))
        .toArray(Levels[]::new);
  }

  private Levels[] possible(List<Root> roots) {
    List<Possible> all = formulas.possible();
    return IntStream.range(0, roots.size())
        .mapToObj(root -> all.get(root).values().orElseThrow(() -> unlisted(roots.get(root))))
        .map(Levels::new)
        .toArray(Levels[]::new);
  }

  private static BadSetting unlisted(Root root) {
    return new BadSetting(
        root.key(),
        "%1$s has too many values to list in so large a market; make it coarser, as a condition or as round(10 * min(max(%1$s, 0), 5))"
            .formatted(root.formula().text()));
  }

  private void checkCombinations(int firm, double most) {
    if (combinations(firm) > most) {
      throw new BadSetting(
          wished.get(firm).key(),
          "its values make too many states, as they are %s; use fewer formulas, or coarser ones"
              .formatted(
                  String.join(
                      " × ",
                      roots(firm)
                          .mapToObj(root -> Numbers.fixed(values[root].size(), 0))
                          .toList())));
    }
  }

  private long[][] occurringCodes(Outcomes outcomes) {
    LongHashSet[] found = new LongHashSet[wished.size()];
    Arrays.setAll(found, _ -> new LongHashSet());
    PeriodFormulas.Frame frame = formulas.frame();
    outcomes.forEach(
        (at, shock, played) -> {
          frame.at(at, shock, played);
          for (int firm = 0; firm < found.length; firm++) {
            found[firm].add(code(firm, frame));
          }
        });
    return IntStream.range(0, found.length)
        .mapToObj(
            firm ->
                found[firm].size() == combinations(firm)
                    ? new long[0]
                    : found[firm].stream().mapToLong(Long::longValue).sorted().toArray())
        .toArray(long[][]::new);
  }

  private IntStream roots(int firm) {
    return IntStream.range(firsts[firm], firsts[firm + 1]);
  }

  private double combinations(int firm) {
    return roots(firm).mapToDouble(root -> values[root].size()).reduce(1, (a, b) -> a * b);
  }

  /** The places of a firm's values, read as one number, the first the most significant. */
  private long code(int firm, PeriodFormulas.Frame frame) {
    long code = 0;
    for (int root = firsts[firm]; root < firsts[firm + 1]; root++) {
      code = code * values[root].size() + values[root].nearest(frame.value(root));
    }
    return code;
  }

  PeriodFormulas formulas() {
    return formulas;
  }

  public Signal of(int firm) {
    return wished.get(firm);
  }

  /** How many a firm has, or 0 if it has no formulas. */
  public int count(int firm) {
    if (of(firm).formulas().isEmpty()) {
      return 0;
    }
    return codes[firm].length > 0 ? codes[firm].length : (int) combinations(firm);
  }

  /** What one of a firm's formulas, by its place, comes to in one of its signals. */
  public double value(int firm, int signal, int place) {
    long code = codes[firm].length > 0 ? codes[firm][signal] : signal;
    int root = firsts[firm] + place;
    for (int later = firsts[firm + 1] - 1; later > root; later--) {
      code /= values[later].size();
    }
    return values[root].get((int) (code % values[root].size()));
  }

  /** Whether all firms have the same value there, as of a formula that names its firms. */
  public boolean shared(int place) {
    return IntStream.range(0, wished.size())
        .allMatch(
            firm ->
                place < of(firm).formulas().size() && formulas.same(firsts[firm] + place, place));
  }

  /** Writes each firm's signal of a period, in a frame of its formulas. */
  void write(PeriodFormulas.Frame frame, Situation at, int shock, int[] played, int[] signals) {
    frame.at(at, shock, played);
    for (int firm = 0; firm < signals.length; firm++) {
      long code = code(firm, frame);
      signals[firm] = codes[firm].length > 0 ? Arrays.binarySearch(codes[firm], code) : (int) code;
    }
  }

  /** Where all outcomes were tried, nothing is left to check. */
  void checkOutcomes() {
    if (!formulas.outcomes().few()) {
      formulas
          .outcomes()
          .check(
              () -> {
                PeriodFormulas.Frame frame = formulas.frame();
                int[] signals = new int[wished.size()];
                return (at, shock, played) -> write(frame, at, shock, played, signals);
              });
    }
  }
}
