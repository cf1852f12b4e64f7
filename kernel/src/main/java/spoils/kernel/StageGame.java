package spoils.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A game of 2 to 100 firms: what each earns for every joint action and shock, and what all observe
 * afterwards. Immutable, so threads can share it.
 *
 * <p>A <em>joint action</em> is the firms' actions read as one number, firm 0's the most
 * significant digit. Each period has a <em>shock</em>. All are equally likely unless they have
 * {@linkplain Builder#chances chances}, and drawn anew unless they {@linkplain Builder#persistence
 * persist}. The <em>signal</em> is what firms observe after a period: the joint action, unless the
 * builder is given another.
 *
 * <p>Joint actions have numbers only in a game that {@linkplain #fitsTable fits a table}. Any game
 * can be played by an {@link #oracle}.
 *
 * <p>{@link #under} adds {@link Dynamics}. The actions that methods take are then the firms'
 * choices, and a method that takes no situation answers for the first.
 */
public final class StageGame {
  public static final int MAX_FIRMS = 100;

  /** The most firms in a table. */
  public static final int MAX_TABLE_FIRMS = 6;

  /** The most actions that a firm may have. */
  public static final int MAX_ACTIONS = 1000;

  /** Profits up to this size keep every Q-value finite, whatever the discount factor. */
  public static final double MAX_PROFIT = 1e100;

  /** The most profits in a table: firms × joint actions × shocks. */
  public static final long MAX_TABLE_SIZE = 2_000_000_000;

  /** The same with several situations. The last actions among those square a table's size. */
  private static final long MAX_SITUATED_SIZE = 150_000_000;

  /** Up to this many profits, a table soon repays itself whoever asks. */
  private static final long SMALL_TABLE_SIZE = 1 << 22;

  /** Each firm's profit. It must neither keep nor change {@code actions}. */
  @FunctionalInterface
  public interface Profits {
    double[] of(int shock, int[] actions);
  }

  /** What all firms observe, from 0. It must neither keep nor change {@code actions}. */
  @FunctionalInterface
  public interface Signals {
    int of(int shock, int[] actions);
  }

  /** Describes a game. */
  public static final class Builder {
    private final int[] actions;
    private int shocks = 1;
    private double persistence = Double.NaN;
    private double[] chances = {};
    private int signalCount;
    private @Nullable Signals signals;
    private Optional<Form> form = Optional.empty();

    private Builder(int[] actions) {
      this.actions = actions;
    }

    /** The number of equally likely shocks; 1 if left out. */
    public Builder shocks(int count) {
      shocks = count;
      chances = new double[0];
      return this;
    }

    /** A shock for each of these chances, which are positive and sum to 1. */
    public Builder chances(double... each) {
      if (!Arrays.stream(each).allMatch(chance -> chance > 0)
          || !(Math.abs(Arrays.stream(each).sum() - 1) < 1e-9)) {
        throw new IllegalArgumentException(
            "chances must be positive and sum to 1, unlike " + Arrays.toString(each));
      }
      shocks = each.length;
      chances =
          Arrays.stream(each).allMatch(chance -> chance == each[0]) ? new double[0] : each.clone();
      return this;
    }

    /**
     * The chance that the shock stays as it was. Otherwise it moves to one of the others, each as
     * likely. If left out, shocks are independent.
     */
    public Builder persistence(double chance) {
      if (!(chance >= 0 && chance <= 1)) {
        throw new IllegalArgumentException("persistence must be in [0, 1], not " + chance);
      }
      persistence = chance;
      return this;
    }

    /** Lets firms observe one of {@code count} signals in place of the joint action. */
    public Builder signals(int count, Signals observed) {
      signalCount = count;
      signals = observed;
      return this;
    }

    /** A faster way to the same profits and signals, for where there is no table. */
    public Builder form(Form known) {
      form = Optional.of(known);
      return this;
    }

    /**
     * Tabulates the game, if it fits a table.
     *
     * @throws IllegalArgumentException if a size is out of range, or a profit is NaN or huge
     */
    public StageGame build(Profits profits) {
      StageGame game = new StageGame(this, profits, true);
      if (game.fitsTable()) {
        game.table();
      }
      return game;
    }

    /** The same, but the table is built, and its profits checked, only when first needed. */
    public StageGame buildLazily(Profits profits) {
      return new StageGame(this, profits, false);
    }
  }

  private final int[] actions;
  private final int[] strides;
  private final int joints;
  private final int shocks;
  private final double persistence;

  /** Empty if all shocks are equally likely. */
  private final double[] chances;

  private final int signalCount;
  private final Profits source;
  private final @Nullable Signals observed;
  private final Optional<Form> form;
  private final boolean fitsTable;
  private final boolean small;
  private final StageGame plain;
  private final Dynamics dynamics;
  private final Situations situations;

  // These are found on first use.
  private double @Nullable [][] againstUniformRivals;
  private List<ProfitRange> ranges = List.of();

  /** A thread may read it with no lock, since its fields are final. */
  private @Nullable GameTable table;

  private StageGame(Builder builder, Profits source, boolean eager) {
    actions = builder.actions;
    shocks = builder.shocks;
    checkSize(actions, shocks);
    boolean independent = shocks == 1 || Double.isNaN(builder.persistence);
    chances = builder.chances;
    if (!independent && chances.length > 0) {
      throw new IllegalArgumentException("shocks that persist must be equally likely");
    }
    persistence = independent ? 1.0 / shocks : builder.persistence;
    fitsTable = fitsTable(shocks, actions);
    strides = new int[actions.length];
    int count = 1;
    for (int firm = actions.length - 1; firm >= 0; firm--) {
      strides[firm] = count;
      count = fitsTable ? count * actions[firm] : Integer.MAX_VALUE;
    }
    joints = count;
    small = fitsTable && (eager || (long) shocks * joints * actions.length <= SMALL_TABLE_SIZE);
    form = builder.form;
    this.source = source;
    observed = builder.signals;
    signalCount = observed == null ? joints : builder.signalCount;
    plain = this;
    dynamics = Dynamics.NONE;
    situations = new Situations(this, dynamics);
  }

  /** One with the actions and the shocks of another, and with no signals of its own. */
  private StageGame(StageGame like, Profits source, Optional<Form> form, Dynamics dynamics) {
    actions = like.actions;
    strides = like.strides;
    joints = like.joints;
    shocks = like.shocks;
    persistence = like.persistence;
    chances = like.chances;
    fitsTable = like.fitsTable;
    signalCount = joints;
    observed = null;
    this.source = source;
    this.form = form;
    this.dynamics = dynamics;
    plain = dynamics.equals(Dynamics.NONE) ? this : like;
    situations = new Situations(this, dynamics);
    small = dynamic() && fitsTable && profitCount() <= SMALL_TABLE_SIZE;
  }

  /** This game with dynamics, which bring any signals. Its table is built when first needed. */
  public StageGame under(Dynamics added) {
    if (added.equals(Dynamics.NONE)) {
      return this;
    }
    if (dynamic() || observed != null) {
      throw new IllegalStateException("this game has dynamics or signals already");
    }
    return new StageGame(this, source, form, added);
  }

  /**
   * The game with no dynamics that pays each choice as this one does in a situation. It follows any
   * change of the argument, and belongs to one thread.
   */
  public StageGame at(Situation situation) {
    if (!dynamics.changesProfits()) {
      return plain;
    }
    Form there =
        () -> {
          Oracle oracle = exactOracle();
          return new Oracle() {
            @Override
            public void play(int shock, int[] chosen, double[] profits) {
              oracle.from(situation);
              oracle.play(shock, chosen, profits);
            }

            @Override
            public double[] alternatives(int firm) {
              return oracle.alternatives(firm);
            }
          };
        };
    return new StageGame(
        this,
        (shock, chosen) -> profits(situation, shock, chosen),
        Optional.of(there),
        Dynamics.NONE);
  }

  /** Starts a game in which each firm has its entry of {@code actions} as its number of actions. */
  public static Builder builder(int... actions) {
    return new Builder(actions.clone());
  }

  /**
   * Whether a game of these sizes is within {@link #MAX_TABLE_FIRMS} and {@link #MAX_TABLE_SIZE}.
   */
  public static boolean fitsTable(int shocks, int[] actions) {
    double size = (double) shocks * actions.length;
    for (int count : actions) {
      size *= count;
    }
    return actions.length <= MAX_TABLE_FIRMS && size <= MAX_TABLE_SIZE;
  }

  /** Whether it could have a table. If not, no method that takes a joint action can be used. */
  public boolean fitsTable() {
    return fitsTable;
  }

  /** Whether it could have one with a row for each situation too. */
  boolean canTabulate() {
    return fitsTable && (situations.count() == 1 || profitCount() <= MAX_SITUATED_SIZE);
  }

  private double profitCount() {
    return situations.count() * shocks * joints * actions.length;
  }

  public Dynamics dynamics() {
    return dynamics;
  }

  public boolean dynamic() {
    return !dynamics.equals(Dynamics.NONE);
  }

  public Situations situations() {
    return situations;
  }

  /**
   * The rows of its table, if it could have one. An <em>outcome</em> is a situation, a shock and a
   * joint action, read as one number.
   */
  public int outcomes() {
    return (int) (situations.count() * shocks * joints);
  }

  /** The game without its dynamics. */
  StageGame plain() {
    return plain;
  }

  public int firms() {
    return actions.length;
  }

  public int actions(int firm) {
    return actions[firm];
  }

  public int shocks() {
    return shocks;
  }

  public boolean equallyLikely() {
    return chances.length == 0;
  }

  /** The share of periods that have a shock, in the long run. */
  public double chance(int shock) {
    return equallyLikely() ? 1.0 / shocks : chances[shock];
  }

  /** The chance that one of {@link #equallyLikely} shocks is the same as the one before. */
  public double persistence() {
    return persistence;
  }

  /** Whether a shock says anything about the next one. */
  public boolean persistent() {
    return persistence != 1.0 / shocks;
  }

  /** The number of joint actions, or the largest {@code int} if it fits no table. */
  public int joints() {
    return joints;
  }

  /** The number of signals. */
  public int signals() {
    return signalCount;
  }

  /** Whether a firm's signal is the joint action. */
  public boolean actionsObserved(int firm) {
    return observed == null && dynamics.signals(firm) == 0;
  }

  /** How far the joint action moves when the action of {@code firm} rises by one. */
  public int stride(int firm) {
    return strides[firm];
  }

  /** The joint action in which each firm plays its entry of {@code played}. */
  public int joint(int... played) {
    checkFits();
    int joint = 0;
    for (int firm = 0; firm < actions.length; firm++) {
      joint += Objects.checkIndex(played[firm], actions[firm]) * strides[firm];
    }
    return joint;
  }

  /** Each firm's action in a joint action. */
  public int[] actionsOf(int joint) {
    checkFits();
    int[] played = new int[actions.length];
    for (int firm = 0; firm < played.length; firm++) {
      played[firm] = joint / strides[firm] % actions[firm];
    }
    return played;
  }

  /**
   * Turns each firm's action into that of the next joint action, and of the last into the first.
   */
  void stepOn(int[] played) {
    for (int firm = played.length - 1; firm >= 0 && ++played[firm] == actions[firm]; firm--) {
      played[firm] = 0;
    }
  }

  /**
   * Each firm's profit in one period. A large game that was built lazily builds no table for it.
   */
  public double[] profits(int shock, int[] played) {
    return profits(situations.after(0, new int[actions.length]), shock, played);
  }

  private double[] profits(Situation at, int shock, int[] chosen) {
    if (tabulated()) {
      int from = outcome(situations.number(at), shock, joint(chosen)) * actions.length;
      return Arrays.copyOfRange(table().profits, from, from + actions.length);
    }
    Objects.checkIndex(shock, shocks);
    if (!dynamic()) {
      return workOut(shock, chosen).clone();
    }
    double[] profits = new double[actions.length];
    Oracle oracle = oracle();
    oracle.from(at);
    oracle.play(shock, chosen, profits);
    return profits;
  }

  /** One firm's. */
  public double profit(int firm, int shock, int joint) {
    return profit(firm, 0, shock, joint);
  }

  /** The same in the situation with a number. */
  public double profit(int firm, int situation, int shock, int joint) {
    Objects.checkIndex(firm, actions.length);
    int outcome = outcome(situation, shock, joint);
    return tabulated()
        ? table().profits[outcome * actions.length + firm]
        : profits(situations.get(situation), shock, actionsOf(joint))[firm];
  }

  /** The joint action that takes effect there. It needs the table, if there is a rule. */
  public int played(int situation, int shock, int joint) {
    return dynamics.has(Dynamics.Trait.RULED)
        ? table().results[outcome(situation, shock, joint)] % joints
        : joint;
  }

  /** The expectation over the shocks. */
  public double expectedProfit(int firm, int joint) {
    return expectedProfit(firm, 0, joint);
  }

  /** The same in the situation with a number. */
  public double expectedProfit(int firm, int situation, int joint) {
    // The test spares a call and a slow division.
    return shocks == 1
        ? profit(firm, situation, 0, joint)
        : expected(shock -> profit(firm, situation, shock, joint));
  }

  /** That of any number, with the same order of terms. */
  public double expected(IntToDoubleFunction under) {
    if (!equallyLikely()) {
      double expected = 0;
      for (int shock = 0; shock < shocks; shock++) {
        expected += chances[shock] * under.applyAsDouble(shock);
      }
      return expected;
    }
    double sum = under.applyAsDouble(0);
    for (int shock = 1; shock < shocks; shock++) {
      sum += under.applyAsDouble(shock);
    }
    return sum / shocks;
  }

  public int signal(int shock, int joint) {
    int outcome = outcome(0, shock, joint);
    if (observed == null) {
      return joint;
    }
    return tabulated() ? table().signals[outcome] : workOutSignal(shock, actionsOf(joint));
  }

  /**
   * A new one, for the calling thread. It reads the table of a small game, and else builds none.
   */
  public Oracle oracle() {
    if (small) {
      return new TableOracle(this);
    }
    return dynamic() ? new LawOracle(this) : form.map(Form::oracle).orElseGet(this::plainOracle);
  }

  /** One that has the bits of {@link #profit}, even if that is slower. */
  public Oracle exactOracle() {
    if (tabulated()) {
      return new TableOracle(this);
    }
    return dynamic() || form.filter(Form::roundsAlike).isPresent() ? oracle() : plainOracle();
  }

  private Oracle plainOracle() {
    return new PlainOracle(this, (_, shock, played) -> source.of(shock, played), fitsTable);
  }

  /**
   * What each of a firm's actions earns on average, over the situations, the shocks and all actions
   * of its rivals. It is a mean over a fixed sample of those if the game fits no table and its form
   * cannot tell.
   */
  public synchronized double[] againstUniformRivals(int firm) {
    if (againstUniformRivals == null) {
      againstUniformRivals =
          dynamics.changesProfits()
              ? UniformRivals.of(this, Optional.empty())
              : UniformRivals.of(plain, form);
    }
    return againstUniformRivals[firm].clone();
  }

  public synchronized ProfitRange range(int firm) {
    if (ranges.isEmpty()) {
      ranges = ProfitRange.of(dynamics.changesProfits() ? this : plain);
    }
    return ranges.get(firm);
  }

  /** Whether it has a table whoever plays it: a small one, or one that its builder asked for. */
  boolean small() {
    return small;
  }

  /** Builds its table, if it has none yet, so that {@link #profit} need work nothing out. */
  public void tabulate() {
    table();
  }

  GameTable table() {
    GameTable known = table;
    return known != null ? known : buildTable();
  }

  private boolean tabulated() {
    return small || table != null;
  }

  private synchronized GameTable buildTable() {
    if (!canTabulate()) {
      throw new IllegalStateException("this game has too many outcomes for a table");
    }
    if (table == null) {
      table = new GameTable(this);
    }
    return table;
  }

  int workOutSignal(int shock, int[] played) {
    return Objects.checkIndex(Objects.requireNonNull(observed).of(shock, played), signalCount);
  }

  double[] workOut(int shock, int[] played) {
    return checked(source.of(shock, played), played);
  }

  static double[] checked(double[] profits, int[] played) {
    for (double profit : profits) {
      if (!(Math.abs(profit) <= MAX_PROFIT)) {
        throw new IllegalArgumentException(
            "the profit at actions %s is %s, not a number within ±%s"
                .formatted(Arrays.toString(played), profit, MAX_PROFIT));
      }
    }
    return profits;
  }

  private void checkFits() {
    if (!fitsTable) {
      throw new IllegalStateException("this game has too many joint actions to number");
    }
  }

  /** The number of an {@linkplain #outcomes outcome}. */
  public int outcome(int situation, int shock, int joint) {
    checkFits();
    return (situation * shocks + Objects.checkIndex(shock, shocks)) * joints
        + Objects.checkIndex(joint, joints);
  }

  private static void checkSize(int[] actions, int shocks) {
    if (actions.length < 2 || actions.length > MAX_FIRMS) {
      throw new IllegalArgumentException(
          "a game needs 2 to " + MAX_FIRMS + " firms, not " + actions.length);
    }
    for (int count : actions) {
      if (count < 2 || count > MAX_ACTIONS) {
        throw new IllegalArgumentException(
            "a firm needs 2 to " + MAX_ACTIONS + " actions, not " + count);
      }
    }
    if (shocks < 1) {
      throw new IllegalArgumentException("a game needs at least one shock");
    }
  }
}
