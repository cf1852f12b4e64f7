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

  /** Whether the signal is the joint action. */
  public boolean actionsObserved() {
    return observed == null;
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
   * Each firm's profit in one period. A large game that was built lazily builds no table for it.
   */
  public double[] profits(int shock, int[] played) {
    int from = fitsTable ? outcome(shock, joint(played)) * actions.length : 0;
    return tabulated()
        ? Arrays.copyOfRange(table().profits, from, from + actions.length)
        : workOut(shock, played).clone();
  }

  /** One firm's. */
  public double profit(int firm, int shock, int joint) {
    Objects.checkIndex(firm, actions.length);
    int outcome = outcome(shock, joint);
    return tabulated()
        ? table().profits[outcome * actions.length + firm]
        : workOut(shock, actionsOf(joint))[firm];
  }

  /** The expectation over the shocks. */
  public double expectedProfit(int firm, int joint) {
    // The test spares a call and a slow division.
    return shocks == 1 ? profit(firm, 0, joint) : expected(shock -> profit(firm, shock, joint));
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
    int outcome = outcome(shock, joint);
    if (observed == null) {
      return joint;
    }
    return tabulated() ? table().signals[outcome] : workOutSignal(shock, actionsOf(joint));
  }

  /**
   * A new one, for the calling thread. It reads the table of a small game, and else builds none.
   */
  public Oracle oracle() {
    return small
        ? new TableOracle(this)
        : form.map(Form::oracle).orElseGet(() -> new PlainOracle(this));
  }

  /** One that has the bits of {@link #profit}, even if that is slower. */
  public Oracle exactOracle() {
    if (tabulated()) {
      return new TableOracle(this);
    }
    return form.filter(Form::roundsAlike).isPresent() ? oracle() : new PlainOracle(this);
  }

  /**
   * What each of a firm's actions earns on average, over the shocks and all actions of its rivals.
   * It is a mean over a fixed sample of those if the game fits no table and its form cannot tell.
   */
  public synchronized double[] againstUniformRivals(int firm) {
    if (againstUniformRivals == null) {
      againstUniformRivals = UniformRivals.of(this, form);
    }
    return againstUniformRivals[firm].clone();
  }

  public synchronized ProfitRange range(int firm) {
    if (ranges.isEmpty()) {
      ranges = ProfitRange.of(this);
    }
    return ranges.get(firm);
  }

  /** Whether it has a table whoever plays it: a small one, or one that its builder asked for. */
  boolean small() {
    return small;
  }

  /** Builds its table, if it has none yet, so that {@link #profit} need work nothing out. */
  public void tabulate() {
    checkFits();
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
    if (table == null) {
      table = new GameTable(this);
    }
    return table;
  }

  int workOutSignal(int shock, int[] played) {
    return Objects.checkIndex(Objects.requireNonNull(observed).of(shock, played), signalCount);
  }

  double[] workOut(int shock, int[] played) {
    double[] profits = source.of(shock, played);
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

  private int outcome(int shock, int joint) {
    checkFits();
    return Objects.checkIndex(shock, shocks) * joints + Objects.checkIndex(joint, joints);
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
