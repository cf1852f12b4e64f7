package spoils.market;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import spoils.kernel.Form;
import spoils.kernel.Situation;
import spoils.kernel.StageGame;
import spoils.math.Rounding;
import spoils.text.Names;
import spoils.text.Numbers;

/** Firms, their grids of actions, and what they earn. Immutable. Firms count from 0. */
public interface Market {
  /** What a firm sets. */
  enum Choice {
    QUANTITY,
    PRICE,
    /** The actions of a payoff table, which are neither. */
    ACTION;

    /** Its name in CSV files. */
    public String key() {
      return Names.word(this);
    }

    /** Its name in formulas. */
    public String symbol() {
      return switch (this) {
        case PRICE -> "p";
        case QUANTITY -> "q";
        case ACTION -> "x";
      };
    }

    /** What {@code firm} has set in a trade. A table's action takes the place of the quantity. */
    public double level(Trade trade, int firm) {
      return this == PRICE ? trade.price(firm) : trade.quantity(firm);
    }
  }

  Choice choice();

  /**
   * Throws {@link spoils.settings.BadSetting} if a new study should not play this market. Stored
   * results are not asked.
   */
  default void check() {}

  /**
   * Throws {@link spoils.settings.BadSetting} if some outcome has no value. It goes through many
   * {@link Outcomes}, so it is asked last.
   */
  default void checkOutcomes() {}

  /** What completes "has no effect …", if only the built market can tell that a key has none. */
  default Optional<String> whyIdle(String key) {
    return Optional.empty();
  }

  /** Each firm's actions. */
  List<Grid> grids();

  default Grid shockGrid() {
    return Grid.CERTAIN;
  }

  default Chances chances() {
    return Chances.equal(shocks());
  }

  default Grid grid(int firm) {
    return grids().get(firm);
  }

  /** A copy of each firm's levels, for loops that must not unbox them. */
  default double[][] gridLevels() {
    return grids().stream().map(Grid::toArray).toArray(double[][]::new);
  }

  default int firms() {
    return grids().size();
  }

  /** How many of them have columns and figures of their own. */
  default int firstFirms() {
    return Math.min(firms(), MarketKeys.FIRST_FIRMS);
  }

  default int actions(int firm) {
    return grid(firm).size();
  }

  /** Each firm's number of actions. */
  default int[] actions() {
    return IntStream.range(0, firms()).map(this::actions).toArray();
  }

  /** The number of shocks, which is 1 if there are none. */
  default int shocks() {
    return shockGrid().size();
  }

  default String shockLabel(int shock) {
    return shockGrid().label(shock, Numbers::rounded);
  }

  /** Whether any firm sees the shock before it chooses. */
  default boolean shocksSeen() {
    return false;
  }

  /** This market with firms that see the shock, which changes its benchmarks. */
  default Market withShocksSeen() {
    return new SeenShocks(this);
  }

  /** The quantity or price that an action stands for. */
  default double level(int firm, int action) {
    return grid(firm).levels().get(action);
  }

  /**
   * Whether some firm's actions are words. Their levels are then codes, whose mean says nothing.
   */
  default boolean named() {
    return grids().stream().anyMatch(Grid::named);
  }

  default String label(int firm, int action) {
    return grid(firm).label(action, Numbers::brief);
  }

  /** One period in which each firm plays its entry of {@code actions}, and a shock falls. */
  Trade realised(int shock, int[] actions);

  /** The same in a situation. A market that {@link #reads} one has no periods without. */
  default Trade realised(Situation at, int shock, int[] actions) {
    return realised(shock, actions);
  }

  /** What its periods depend on, beside the shock and the actions. */
  default Reads reads() {
    return Reads.NOTHING;
  }

  /** The expectation of such a period over the shocks. */
  default Trade trade(int... actions) {
    return chances().mean(shock -> realised(shock, actions));
  }

  /** The static Nash equilibrium, off the grid if need be. */
  Trade nash();

  /** The outcome with the highest joint profit, off the grid if need be. */
  Trade monopoly();

  /**
   * The size of the terms that can cancel within one firm's mean profit, such as price and cost, or
   * gains and losses in turn. A profit is known only to the {@link Rounding} of that.
   */
  default double profitScale() {
    return 0;
  }

  /** The predictions that runs are set against: the same concepts for every market of a type. */
  default List<Prediction> predictions() {
    return Benchmarks.of(nash(), monopoly()).predictions();
  }

  /**
   * The benchmarks of the game in which a shock is certain. A market with shocks overrides this.
   */
  default Benchmarks benchmarks(int shock) {
    return Benchmarks.of(this);
  }

  /** The Pareto frontier, if theory gives one for this kind of market. */
  default Optional<Frontier> frontier() {
    return Optional.empty();
  }

  /** The expected consumer surplus at a total quantity, or NaN if that alone does not decide it. */
  default double surplusAt(double totalQuantity) {
    return Double.NaN;
  }

  /** The one price of the market, if it has one that firms could observe in place of actions. */
  default Optional<PriceSignal> priceSignal() {
    return Optional.empty();
  }

  /** How a study changes the grid, if it can. A market that says nothing gets no such advice. */
  default Optional<GridKeys> gridKeys() {
    return Optional.empty();
  }

  /** The price or action above which not even a monopolist would go, if there is one. */
  default double ceiling() {
    return Double.POSITIVE_INFINITY;
  }

  /** What a report calls it after "a", if that is not its type's name and "market". */
  default Optional<String> title() {
    return Optional.empty();
  }

  /**
   * A faster way to the profits of {@link #realised}, for games that have no table. A market that
   * {@link #reads} a situation must have one, which heeds that.
   */
  default Optional<Form> form() {
    return Optional.empty();
  }

  /** A game with its actions and its shocks. */
  default StageGame.Builder shape() {
    return StageGame.builder(actions())
        .chances(chances().each().stream().mapToDouble(Double::doubleValue).toArray());
  }

  /**
   * All that the kernel sees of it, but for any rule and state. Any table of it is built when first
   * needed.
   */
  default StageGame game(boolean priceObserved, OptionalDouble persistence) {
    StageGame.Builder game = shape();
    form().ifPresent(game::form);
    persistence.ifPresent(game::persistence);
    if (priceObserved) {
      PriceSignal price = priceSignal().orElseThrow();
      game.signals(price.levels().size(), price::index);
    }
    return game.buildLazily((shock, actions) -> realised(shock, actions).profits());
  }
}
