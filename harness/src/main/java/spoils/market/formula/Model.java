package spoils.market.formula;

import static spoils.market.formula.FormulaKeys.CONSUMER_SURPLUS;
import static spoils.market.formula.FormulaKeys.DEMAND;
import static spoils.market.formula.FormulaKeys.PRICE;
import static spoils.market.formula.FormulaKeys.PROFIT;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spoils.formula.BadFormula;
import spoils.formula.Compiler;
import spoils.formula.Memo;
import spoils.formula.Program;
import spoils.kernel.Situation;
import spoils.kernel.StageGame;
import spoils.market.Market.Choice;
import spoils.market.MarketKeys;
import spoils.market.MarketType;
import spoils.market.Reads;
import spoils.market.Shocks;
import spoils.market.SituationInputs;
import spoils.market.Trade;
import spoils.market.Variables;
import spoils.market.formula.search.Game;
import spoils.settings.BadSetting;
import spoils.settings.Key;
import spoils.settings.Settings;
import spoils.text.Names;
import spoils.text.Numbers;

/** A market's formulas, compiled: what any levels bring under any shock. Immutable. */
final class Model {
  private final Definitions definitions;
  private final List<Double> costs;
  private final Set<String> unread;
  private final Shocks shocks;
  private final Variables variables;
  private final SituationInputs situation;
  private final Reads reads;

  // Registers: the inputs, and then each firm's results. A market may lack prices or a surplus.
  private final int[] levels;
  private final int shock;
  private final int costShock;
  private final int[] prices;
  private final int[] quantities;
  private final int[] profits;
  private final int[] surpluses;

  private final Program whole;
  private final Program allProfits;
  private final List<Program> ownProfits;

  /** Each firm's profit, and the first price. */
  private final Program payments;

  private final Program firstPrice;

  /** Throws {@link BadSetting} for a mistake in a formula. */
  Model(Settings settings) {
    definitions = new Definitions(settings);
    costs = settings.numbers(MarketType.COSTS);
    Compiler compiler = new Compiler(costs.size(), definitions.formulas());
    levels = IntStream.generate(compiler::input).limit(costs.size()).toArray();
    shock = compiler.input();
    costShock = compiler.input();
    compiler.given(choice().symbol(), firm -> levels[firm]);
    variables = Variables.in(settings);
    variables.checkAgainst(List.copyOf(definitions.formulas().keySet()));
    situation = new SituationInputs(compiler, variables, choice().symbol(), costs.size());
    // Lists that clash are refused even where one is unread, since either could own the chances.
    Shocks.in(settings).name(compiler, shock, costShock, costs);
    try {
      prices =
          switch (choice()) {
            case PRICE -> levels;
            case QUANTITY -> compiler.compile(PRICE.name());
            case ACTION -> new int[0];
          };
      quantities = choice() == Choice.PRICE ? compiler.compile(DEMAND.name()) : levels;
      profits = compiler.compile(PROFIT.name());
      surpluses =
          settings.has(CONSUMER_SURPLUS) ? compiler.compile(CONSUMER_SURPLUS.name()) : new int[0];
    } catch (BadFormula bad) {
      throw new BadSetting(definitions.keyOf(bad.definition()), String.valueOf(bad.getMessage()));
    }
    whole =
        compiler.program(
            Stream.of(prices, quantities, profits, surpluses)
                .flatMapToInt(Arrays::stream)
                .toArray());
    allProfits = compiler.program(profits);
    ownProfits = Arrays.stream(profits).mapToObj(compiler::program).toList();
    payments =
        compiler.program(
            IntStream.concat(Arrays.stream(profits), Arrays.stream(prices).limit(1)).toArray());
    firstPrice = compiler.program(Arrays.stream(prices).limit(1).toArray());
    reads = situation.readBy(whole);
    unread = unread(definitions, variables, compiler.read());
    Settings none = Settings.defaults(List.of(MarketKeys.SHOCKS, MarketKeys.COST_SHOCKS));
    shocks = Shocks.in(none.with(settings.without(unread).values()));
  }

  /** A shock that only the rule or a variable reads must still fall. */
  private static Set<String> unread(
      Definitions definitions, Variables variables, Set<String> read) {
    Set<String> keys = new HashSet<>(definitions.unread(read));
    variables.all().stream()
        .filter(variable -> !read.contains(variable.name()))
        .forEach(variable -> keys.add(variable.valuesKey()));
    Set<String> byRules = definitions.namedByRules();
    if (!read.contains("c") && !byRules.contains("c")) {
      keys.addAll(List.of(MarketType.COSTS, MarketKeys.COST_SHOCKS.name()));
    }
    if (!read.contains("shock") && !byRules.contains("shock")) {
      keys.add(MarketKeys.SHOCKS.name());
    }
    return Set.copyOf(keys);
  }

  Choice choice() {
    return definitions.choice();
  }

  int firms() {
    return levels.length;
  }

  List<Double> costs() {
    return costs;
  }

  /** None but those that some formula reads. */
  Shocks shocks() {
    return shocks;
  }

  Variables variables() {
    return variables;
  }

  Reads reads() {
    return reads;
  }

  /** Whether a setting is one that formulas could read, and none does. */
  boolean ignores(String key) {
    return unread.contains(key);
  }

  /** Whether all firms get the same price, whatever they do. */
  boolean hasOnePrice() {
    return choice() == Choice.QUANTITY && Arrays.stream(prices).distinct().count() == 1;
  }

  /** A refusal of the whole market, which names its parameters after {@code what}. */
  BadSetting refusal(String what, String advice) {
    return new BadSetting(definitions.keyOf(""), what + definitions.withNumbers() + "; " + advice);
  }

  /** Room in which one thread works periods out, one after another. */
  Periods periods() {
    return new Periods();
  }

  final class Periods {
    private final double[] registers = whole.registers();

    /** Sets the situation of the next periods. {@code grids} has each firm's levels. */
    void from(Situation at, double[][] grids) {
      situation.load(registers, reads, at, grids);
    }

    /** One period, whatever its numbers are. */
    Trade trade(Shocks among, int place, double[] profile) {
      run(whole, among, place, profile);
      return trade();
    }

    /** One period that can be played, or else a {@link BadSetting}. */
    Trade checked(int place, double[] profile) {
      check(place, profile);
      return trade();
    }

    void check(int place, double[] profile) {
      run(whole, shocks, place, profile);
      check(PRICE, prices, place);
      check(DEMAND, quantities, place);
      check(PROFIT, profits, place);
      check(CONSUMER_SURPLUS, surpluses, place);
      for (int each : surpluses) {
        double first = registers[surpluses[0]];
        if (each != surpluses[0]
            && Math.abs(registers[each] - first)
                > 1e-9 * (Math.abs(first) + trade().profitScale())) {
          throw new BadSetting(
              CONSUMER_SURPLUS.name(),
              "is for the whole market, but differs from firm to firm at %s; add the firms' parts up with sum(…)"
                  .formatted(where(place)));
        }
      }
    }

    private void check(Key formula, int[] results, int place) {
      for (int firm = 0; firm < results.length; firm++) {
        double value = registers[results[firm]];
        if (!(Math.abs(value) <= StageGame.MAX_PROFIT)) {
          throw new BadSetting(
              definitions.keyOf(formula, firm),
              "%s is %s at %s; avoid that with if(…) or max(…), or change the grid"
                  .formatted(
                      formula.equals(CONSUMER_SURPLUS)
                          ? "it"
                          : "firm " + (firm + 1) + "'s " + formula.name(),
                      Double.isNaN(value)
                          ? "not a number"
                          : Double.isInfinite(value) ? "infinite" : "beyond ±1e100",
                      where(place)));
        }
      }
    }

    private String where(int place) {
      return Names.some(
              IntStream.range(0, firms())
                  .mapToObj(
                      firm ->
                          Key.suffixed(choice().symbol(), firm)
                              + " = "
                              + Numbers.rounded(registers[levels[firm]], 6))
                  .toList(),
              MarketKeys.FIRST_FIRMS)
          + (shocks.count() > 1
              ? " and the shock " + Numbers.exact(shocks.grid().levels().get(place))
              : "")
          + situation.describe(registers, reads, choice().symbol())
          + definitions.withNumbers();
    }

    private Trade trade() {
      return new Trade(
          read(prices),
          read(quantities),
          read(profits),
          surpluses.length == 0 ? Double.NaN : registers[surpluses[0]] + 0.0);
    }

    /** Adding 0 turns −0 into 0. */
    private double[] read(int[] results) {
      return Trade.each(
          firms(), firm -> results.length == 0 ? Double.NaN : registers[results[firm]] + 0.0);
    }

    private void run(Program program, Shocks among, int place, double[] profile) {
      setInputs(among, place, profile);
      program.run(registers);
    }

    private void setInputs(Shocks among, int place, double[] profile) {
      for (int firm = 0; firm < levels.length; firm++) {
        registers[levels[firm]] = profile[firm];
      }
      registers[shock] = among.demand(place);
      registers[costShock] = among.cost(place);
    }

    /** Writes each firm's profit, and leaves the period in place for {@link #change}. */
    void pay(int place, double[] profile, double[] earned, Memo memo) {
      setInputs(shocks, place, profile);
      payments.run(registers, memo);
      for (int firm = 0; firm < earned.length; firm++) {
        earned[firm] = profit(firm);
      }
    }

    /**
     * Moves one firm of that period to another level, and runs only the steps that follow from that
     * and lead to what is asked for.
     */
    void change(int firm, double level, Program steps, Memo memo) {
      registers[levels[firm]] = level;
      steps.run(registers, memo);
    }

    /** Those for a firm's own profit. */
    Program toProfit(int firm) {
      return ownProfits.get(firm).after(levels[firm]);
    }

    /** Those for the first firm's price. */
    Program toPrice(int firm) {
      return firstPrice.after(levels[firm]);
    }

    double profit(int firm) {
      return registers[profits[firm]] + 0.0;
    }

    double price() {
      return registers[prices[0]] + 0.0;
    }

    /** The profits of the game in which firms expect these shocks. */
    Game.Profits expected(Shocks among) {
      return new Expected(among, false);
    }

    private final class Expected implements Game.Profits {
      private final Shocks among;
      private final boolean allMustSell;

      Expected(Shocks among, boolean allMustSell) {
        this.among = among;
        this.allMustSell = allMustSell;
      }

      @Override
      public double of(int firm, double[] profile) {
        return mean(ownProfits.get(firm), profits, firm, firm + 1, profile);
      }

      @Override
      public double total(double[] profile) {
        return allMustSell && !allSell(profile)
            ? Double.NaN
            : mean(allProfits, profits, 0, firms(), profile);
      }

      private boolean allSell(double[] profile) {
        double[] sold = new double[firms()];
        for (int place = 0; place < among.count(); place++) {
          run(whole, among, place, profile);
          for (int firm = 0; firm < sold.length; firm++) {
            sold[firm] += among.chances().weight(place) * registers[quantities[firm]];
          }
        }
        return Arrays.stream(sold).allMatch(quantity -> quantity > 0);
      }

      @Override
      public Game.Profits whileAllSell() {
        return new Expected(among, true);
      }

      /** The expected sum of some firms' results. */
      private double mean(
          Program program, int[] results, int fromFirm, int toFirm, double[] profile) {
        double sum = 0;
        for (int place = 0; place < among.count(); place++) {
          run(program, among, place, profile);
          for (int firm = fromFirm; firm < toFirm; firm++) {
            sum += among.chances().weight(place) * registers[results[firm]];
          }
        }
        return sum / among.count();
      }
    }
  }
}
