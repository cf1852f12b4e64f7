package spoils.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import spoils.FullTests;
import spoils.kernel.Scenario;
import spoils.kernel.StateSpace;
import spoils.kernel.Transitions;
import spoils.study.Cell;
import spoils.study.toml.StudyText;

/**
 * The examiner against value iteration, in random studies with a rule, a variable and signals. Each
 * formula is written twice: for the study, and in Java for the brute force.
 */
class StochasticGameTest {
  /** What a formula reads, for one firm. Prices are 1, 2 and 3, and the stock is 0, 1 or 2. */
  private record At(int firm, List<Integer> prices, List<Integer> last, int stock, int shock) {
    int own() {
      return prices.get(firm);
    }

    int sum() {
      return prices.stream().mapToInt(Integer::intValue).sum();
    }

    double rivals() {
      return (sum() - own()) / (prices.size() - 1.0);
    }

    At of(int other) {
      return new At(other, prices, last, stock, shock);
    }
  }

  private record Twice(String text, ToDoubleFunction<At> value) {}

  private static final List<Twice> RULES =
      List.of(
          new Twice("p", At::own),
          new Twice("min(p, 2.2)", at -> Math.min(at.own(), 2.2)),
          new Twice(
              "if(stock == 0, p, min(p, last(p)))",
              at -> at.stock == 0 ? at.own() : Math.min(at.own(), at.last.get(at.firm))),
          new Twice("min(p, rival_mean(p) + 1)", at -> Math.min(at.own(), at.rivals() + 1)),
          new Twice(
              "p - shock * (firm == 1) / 2", at -> at.own() - (at.firm == 0 ? at.shock / 2.0 : 0)));

  private static final List<Twice> MOTIONS =
      List.of(
          new Twice("mod(stock + 1, 3)", at -> (at.stock + 1) % 3),
          new Twice("(stock + p_1 - 1) / 2", at -> (at.stock + at.prices.getFirst() - 1) / 2.0),
          new Twice("mod(sum(p) + shock, 3)", at -> (at.sum() + at.shock) % 3),
          new Twice("stock + p_2 - last(p_2)", at -> at.stock + at.prices.get(1) - at.last.get(1)));

  private static final List<Twice> DEMANDS =
      List.of(
          new Twice(
              "4.13 - 1.37 * p + 0.61 * rival_mean(p) + 0.29 * shock",
              at -> 4.13 - 1.37 * at.own() + 0.61 * at.rivals() + 0.29 * at.shock),
          new Twice(
              "4.13 - 1.37 * p + 0.61 * rival_mean(p) + 0.43 * stock",
              at -> 4.13 - 1.37 * at.own() + 0.61 * at.rivals() + 0.43 * at.stock),
          new Twice(
              "4.13 - 1.37 * p + 0.61 * rival_mean(p) + 0.47 * last(p)",
              at -> 4.13 - 1.37 * at.own() + 0.61 * at.rivals() + 0.47 * at.last.get(at.firm)));

  private static final List<Twice> SIGNALS =
      List.of(
          new Twice("rival_mean(p)", At::rivals),
          new Twice(
              "sum(p) + shock > 2 * n", at -> at.sum() + at.shock > 2 * at.prices.size() ? 1 : 0),
          new Twice("p - last(p) + stock", at -> at.own() - at.last.get(at.firm) + at.stock));

  @Test
  void theTestsOfCollusionAgreeWithValueIteration() {
    SplittableRandom random = new SplittableRandom(1);
    List<FirmResult> checked = new ArrayList<>();
    for (int trial = 0; trial < (FullTests.ON ? 200 : 50); trial++) {
      checked.addAll(new Trial(random).check());
    }
    assertThat(checked)
        .as("every kind of verdict occurs")
        .anyMatch(FirmResult::optimal)
        .anyMatch(firm -> firm.optimalOnPath() && !firm.optimal())
        .anyMatch(firm -> !firm.optimalOnPath());
  }

  /** It keeps more than the product's states need to. */
  private record State(List<Integer> last, int stock, List<Double> signals) {}

  private static final class Trial extends ValueIteration {
    private final SplittableRandom random;
    private final int firms;
    private final int shocks;
    private final boolean seen;
    private final Twice rule;
    private final Twice motion;
    private final Twice demand;

    /** By firm; one with none remembers all prices. */
    private final Map<Integer, Twice> signals = new HashMap<>();

    private final Map<List<Object>, Integer> policy = new HashMap<>();
    private final List<State> states = new ArrayList<>();
    private final Map<State, Integer> numbers = new HashMap<>();
    private final Map<List<Integer>, Map<Integer, Double>> successors = new HashMap<>();

    Trial(SplittableRandom random) {
      this.random = random;
      firms = random.nextInt(6) == 0 ? 3 : 2;
      shocks = random.nextInt(1, 3);
      seen = random.nextBoolean();
      rule = any(RULES);
      motion = any(MOTIONS);
      demand = any(DEMANDS);
      int without = random.nextInt(3);
      IntStream.range(without, firms).forEach(firm -> signals.put(firm, any(SIGNALS)));
    }

    private Twice any(List<Twice> formulas) {
      return formulas.get(random.nextInt(formulas.size()));
    }

    private Cell cell() {
      StringBuilder text =
          new StringBuilder(
              """
              state.stock = { values = [0, 1, 2], next = "%s", seen = %s }
              [market]
              type = "formula"
              firms = %s
              price_grid = [1, 2, 3]
              shocks = %s
              demand = "%s + 0 * shock"
              played = "%s"
              [learning]
              delta = %s
              """
                  .formatted(
                      motion.text,
                      seen,
                      firms,
                      shocks == 1 ? "[0]" : "[0, 1]",
                      demand.text,
                      rule.text,
                      DELTA));
      signals.forEach(
          (firm, own) -> text.append("signal_%s = '%s'\n".formatted(firm + 1, own.text)));
      return new StudyText("s.toml", "s", text.toString()).parse().cells().getFirst();
    }

    List<FirmResult> check() {
      Cell cell = cell();
      Scenario scenario = cell.scenario();
      int before = random.nextInt(scenario.states());
      int[] chosen = random.ints(firms, 0, 3).toArray();
      number(after(read(cell, scenario, before), chosen, 0));
      for (int state = 0; state < states.size(); state++) {
        for (int firm = 0; firm < firms; firm++) {
          for (int[] option : options(firm, state)) {
            Map<Integer, Double> _ = successors(state, option);
          }
        }
      }
      RunResult run =
          new StateExaminer(cell.market(), scenario)
              .examine(
                  (firm, state) -> choice(firm, read(cell, scenario, state)),
                  (_, _, _) -> 0,
                  scenario.next(before, scenario.game().joint(chosen), 0),
                  true,
                  1);
      return check(run, states.size(), 0);
    }

    /** One of the product's states. Last prices that it does not hold matter to nothing. */
    private State read(Cell cell, Scenario scenario, int state) {
      StateSpace space = scenario.views().states();
      Transitions transitions = scenario.views().transitions();
      int[] last = scenario.game().actionsOf(space.holdsJoints() ? transitions.joint(state, 1) : 0);
      return new State(
          prices(last),
          space.variables(state),
          signalled(
              firm ->
                  cell.observed()
                      .signals()
                      .orElseThrow()
                      .value(firm, transitions.signal(firm, state, 1), 0)));
    }

    private List<Double> signalled(IntToDoubleFunction value) {
      return IntStream.range(0, firms)
          .mapToObj(firm -> signals.containsKey(firm) ? value.applyAsDouble(firm) + 0.0 : 0.0)
          .toList();
    }

    private int choice(int firm, State state) {
      Object memory = signals.containsKey(firm) ? state.signals.get(firm) : state.last;
      return policy.computeIfAbsent(
          List.of(firm, memory, seen ? state.stock : 0), _ -> random.nextInt(3));
    }

    private int number(State state) {
      return numbers.computeIfAbsent(
          state,
          _ -> {
            states.add(state);
            return states.size() - 1;
          });
    }

    private static List<Integer> prices(int[] actions) {
      return Arrays.stream(actions).mapToObj(action -> action + 1).toList();
    }

    /** The lower of two. */
    private static int nearest(double value, int lowest) {
      return Math.clamp((long) Math.ceil(value - 0.5), lowest, lowest + 2);
    }

    private At played(State state, int[] actions, int shock) {
      At chosen = new At(0, prices(actions), state.last, state.stock, shock);
      List<Integer> played =
          IntStream.range(0, firms)
              .mapToObj(firm -> nearest(rule.value.applyAsDouble(chosen.of(firm)), 1))
              .toList();
      return new At(0, played, state.last, state.stock, shock);
    }

    private State after(State state, int[] actions, int shock) {
      At at = played(state, actions, shock);
      return new State(
          at.prices,
          nearest(motion.value.applyAsDouble(at), 0),
          signalled(firm -> signals.get(firm).value.applyAsDouble(at.of(firm))));
    }

    private double expected(int firm, int state, int[] actions, ToDoubleFunction<At> number) {
      return IntStream.range(0, shocks)
          .mapToDouble(
              shock -> number.applyAsDouble(played(states.get(state), actions, shock).of(firm)))
          .average()
          .orElseThrow();
    }

    @Override
    boolean tested(int firm) {
      return true;
    }

    @Override
    boolean moves(int firm, int state) {
      return true;
    }

    @Override
    int[] greedy(int state) {
      return IntStream.range(0, firms).map(firm -> choice(firm, states.get(state))).toArray();
    }

    @Override
    List<int[]> options(int firm, int state) {
      List<int[]> options = new ArrayList<>();
      for (int action = 0; action < 3; action++) {
        options.add(greedy(state));
        options.getLast()[firm] = action;
      }
      return options;
    }

    @Override
    double profit(int firm, int state, int[] actions) {
      return expected(firm, state, actions, at -> at.own() * demand.value.applyAsDouble(at));
    }

    @Override
    double rivals(int firm, int state) {
      return expected(firm, state, greedy(state), At::rivals);
    }

    @Override
    Map<Integer, Double> successors(int state, int[] actions) {
      List<Integer> key = new ArrayList<>(prices(actions));
      key.add(state);
      return successors.computeIfAbsent(
          key,
          _ -> {
            Map<Integer, Double> chances = new HashMap<>();
            for (int shock = 0; shock < shocks; shock++) {
              chances.merge(
                  number(after(states.get(state), actions, shock)), 1.0 / shocks, Double::sum);
            }
            return chances;
          });
    }
  }
}
