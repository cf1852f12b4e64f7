package spoils.market.rules;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import spoils.formula.BadFormula;
import spoils.formula.Compiler;
import spoils.formula.Formula;
import spoils.formula.Possible;
import spoils.formula.Program;
import spoils.kernel.Situation;
import spoils.kernel.StageGame;
import spoils.market.Market;
import spoils.market.MarketKeys;
import spoils.market.MarketType;
import spoils.market.Outcomes;
import spoils.market.Reads;
import spoils.market.Shocks;
import spoils.market.SituationInputs;
import spoils.market.Trade;
import spoils.market.Variables;
import spoils.settings.BadSetting;
import spoils.settings.Key;
import spoils.text.Names;
import spoils.text.Numbers;

/**
 * Formulas about a period of any market, compiled: they read its actions, what those sell and earn,
 * the shock, the situation and the study's parameters. Immutable.
 */
final class PeriodFormulas {
  /** A formula as one firm has it, and the key to blame for it. */
  record Root(String key, Formula formula, int firm) {}

  /** For each firm, the registers of what its action brings: a quantity or a price, and profit. */
  private static final class Results {
    final int[] others;
    final int[] profits;

    Results(Compiler compiler, int firms) {
      others = inputs(compiler, firms);
      profits = inputs(compiler, firms);
    }

    boolean readBy(Program program) {
      return program.reads(others) || program.reads(profits);
    }

    void load(double[] registers, Market.Choice choice, Trade trade) {
      for (int firm = 0; firm < profits.length; firm++) {
        registers[others[firm]] =
            choice == Market.Choice.PRICE ? trade.quantity(firm) : trade.price(firm);
        registers[profits[firm]] = trade.profit(firm);
      }
    }
  }

  private final Market market;
  private final Variables variables;
  private final Shocks shocks;
  private final double[][] grids;
  private final List<Root> roots;
  private final Compiler compiler;

  // Registers: the inputs, and each root's result.
  private final int[] levels;
  private final Results now;
  private final Results before;
  private final int shock;
  private final int costShock;
  private final SituationInputs situation;
  private final int[] results;

  private final Program program;
  private final Reads own;
  private final boolean needsTrade;
  private final boolean needsLastTrade;

  /** Throws {@link BadSetting} for a mistake in a formula. */
  PeriodFormulas(Scope scope, List<Root> roots) {
    market = scope.market();
    variables = scope.variables();
    shocks = scope.shocks();
    grids = market.gridLevels();
    this.roots = roots;
    Map<String, String> keys = new HashMap<>();
    Map<String, Formula> formulas = new HashMap<>();
    for (Key key : scope.parameters()) {
      keys.put(key.label(), key.name());
      formulas.put(key.label(), scope.settings().get(key.name()).formula());
    }
    for (int root = 0; root < roots.size(); root++) {
      keys.put(nameOf(root), roots.get(root).key());
      formulas.put(nameOf(root), roots.get(root).formula());
    }
    compiler = new Compiler(market.firms(), formulas);
    levels = inputs(compiler, market.firms());
    now = new Results(compiler, market.firms());
    before = new Results(compiler, market.firms());
    shock = compiler.input();
    costShock = compiler.input();
    situation = new SituationInputs(compiler, variables, market.choice().symbol(), market.firms());
    shocks.name(compiler, shock, costShock, scope.costs());
    nameTrade();
    try {
      results =
          IntStream.range(0, roots.size())
              .map(root -> compiler.compile(nameOf(root), roots.get(root).firm()))
              .toArray();
    } catch (BadFormula bad) {
      throw new BadSetting(
          keys.getOrDefault(bad.definition(), roots.getFirst().key()),
          String.valueOf(bad.getMessage()));
    }
    program = compiler.program(results);
    own = situation.readBy(program);
    needsTrade = now.readBy(program);
    needsLastTrade = before.readBy(program);
  }

  /** No parameter can have it. */
  private static String nameOf(int root) {
    return "formula " + root;
  }

  private static int[] inputs(Compiler compiler, int count) {
    return IntStream.generate(compiler::input).limit(count).toArray();
  }

  /** What the last actions sold and earned is known only where they alone decide it. */
  private void nameTrade() {
    Map<String, int[]> present = new HashMap<>(Map.of("profit", now.profits));
    Map<String, int[]> past = new HashMap<>(Map.of("profit", before.profits));
    List<List<String>> names = List.of(List.of("p", "price"), List.of("q", "demand"));
    for (List<String> same :
        market.choice() == Market.Choice.ACTION ? List.of(List.of("x")) : names) {
      for (String name : same) {
        if (same.contains(market.choice().symbol())) {
          present.put(name, levels);
          compiler.givenLast(name, situation::last);
        } else {
          present.put(name, now.others);
          past.put(name, before.others);
        }
      }
    }
    present.forEach((name, registers) -> compiler.given(name, firm -> registers[firm]));
    if (market.shocks() == 1 && !market.reads().any()) {
      past.forEach((name, registers) -> compiler.givenLast(name, firm -> registers[firm]));
    }
  }

  /** Whether they name a parameter, the costs, or the variable that has these values. */
  boolean names(Key key) {
    Set<String> read = compiler.read();
    if (key.is(Key.Trait.PARAMETER)) {
      return read.contains(key.label());
    }
    return (key.name().equals(MarketType.COSTS) && read.contains("c"))
        || variables.all().stream()
            .anyMatch(each -> read.contains(each.name()) && each.valuesKey().equals(key.name()));
  }

  /** What of a situation they depend on, through the market's profits too. */
  Reads reads() {
    return own.and(new Reads(false, needsLastTrade))
        .and(needsTrade ? market.reads() : Reads.NOTHING);
  }

  boolean readsShock() {
    return needsTrade
        || (program.reads(shock) && shocks.onDemand().size() > 1)
        || (program.reads(costShock) && shocks.onCosts().size() > 1);
  }

  /** Those that they tell apart. */
  Outcomes outcomes() {
    return new Outcomes(market, variables, reads());
  }

  /** Whether two roots are the same formula of the same firms. */
  boolean same(int root, int other) {
    return results[root] == results[other];
  }

  /** Whether a root is its firm's action as it stands. */
  boolean isAction(int root) {
    return results[root] == levels[roots.get(root).firm()];
  }

  /**
   * The steps of each root alone, if none depends on a rival's action or on what is sold.
   *
   * @param profit whether a root may read its firm's profit
   */
  Optional<List<Program>> apart(boolean profit) {
    List<Program> each = Arrays.stream(results).mapToObj(compiler::program).toList();
    for (int root = 0; root < results.length; root++) {
      int firm = roots.get(root).firm();
      IntStream mine =
          IntStream.of(levels[firm], profit ? now.profits[firm] : shock, shock, costShock);
      if (!each.get(root)
          .readsOnly(IntStream.concat(mine, IntStream.of(situation.all())).toArray())) {
        return Optional.empty();
      }
    }
    return Optional.of(each);
  }

  /** By root, the values that it can take, and perhaps more, with no look at any outcome. */
  List<Possible> possible() {
    Map<Integer, Possible> inputs = new HashMap<>();
    Possible prices =
        market
            .priceSignal()
            .filter(
                _ ->
                    (program.reads(now.others) || program.reads(before.others))
                        && !market.reads().any())
            .map(price -> listed(price.levels()))
            .orElse(Possible.ANY);
    for (int firm = 0; firm < levels.length; firm++) {
      Possible grid = Possible.of(grids[firm]);
      inputs.putAll(
          Map.of(
              levels[firm],
              grid,
              situation.last(firm),
              grid,
              now.others[firm],
              prices,
              before.others[firm],
              prices));
    }
    inputs.put(shock, listed(shocks.onDemand()));
    inputs.put(costShock, listed(shocks.onCosts()));
    for (int place = 0; place < variables.moving().size(); place++) {
      inputs.put(
          situation.variable(place), listed(variables.moving().get(place).values().levels()));
    }
    List<Possible> all = program.possible(input -> inputs.getOrDefault(input, Possible.ANY));
    return Arrays.stream(results).mapToObj(all::get).toList();
  }

  private static Possible listed(List<Double> values) {
    return Possible.of(Trade.each(values.size(), values::get));
  }

  /** Room in which one thread works periods out, one after another. */
  Frame frame() {
    return new Frame();
  }

  final class Frame {
    private final double[] registers = program.registers();

    /** Works all roots out. */
    Frame at(Situation at, int place, int[] actions) {
      from(at, place);
      for (int firm = 0; firm < levels.length; firm++) {
        registers[levels[firm]] = grids[firm][actions[firm]];
      }
      if (needsTrade) {
        now.load(registers, market.choice(), market.realised(at, place, actions));
      }
      if (needsLastTrade) {
        before.load(registers, market.choice(), market.realised(0, at.last()));
      }
      program.run(registers);
      return this;
    }

    /** Sets all but the firms' actions. */
    void from(Situation at, int place) {
      situation.load(registers, own, at, grids);
      registers[shock] = shocks.demand(place);
      registers[costShock] = shocks.cost(place);
    }

    /** One root with another action and profit of its firm, by its steps from {@link #apart}. */
    double with(int root, Program steps, int action, double profit) {
      int firm = roots.get(root).firm();
      registers[levels[firm]] = grids[firm][action];
      registers[now.profits[firm]] = profit;
      steps.run(registers);
      return value(root);
    }

    /** Throws {@link BadSetting} if it is not finite. */
    double value(int root) {
      double value = registers[results[root]];
      if (!(Math.abs(value) <= StageGame.MAX_PROFIT)) {
        throw new BadSetting(
            roots.get(root).key(),
            "has no finite value for firm %s at %s; avoid that with if(…) or max(…)"
                .formatted(roots.get(root).firm() + 1, where()));
      }
      return value;
    }

    /** The period, for a message. */
    String where() {
      String action = market.choice().symbol();
      return Names.some(
              IntStream.range(0, levels.length)
                  .filter(firm -> !Double.isNaN(registers[levels[firm]]))
                  .mapToObj(
                      firm ->
                          Key.suffixed(action, firm)
                              + " = "
                              + Numbers.rounded(registers[levels[firm]], 6))
                  .toList(),
              MarketKeys.FIRST_FIRMS)
          + situation.describe(registers, own, action);
    }
  }
}
