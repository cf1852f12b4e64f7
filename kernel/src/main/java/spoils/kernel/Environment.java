package spoils.kernel;

import static java.util.stream.Collectors.groupingBy;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The market of a {@link Scenario} as firms meet it: it takes their actions, pays them, and gives
 * each its next view. A period takes time in proportion to the firms, however many states there
 * are. It belongs to one thread.
 */
public final class Environment {
  /** Where an environment stands between two periods. Play goes on alike from equal ones. */
  public static final class Position {
    private final int[] views;
    private final int held;
    private final int state;
    private final Situation situation;

    private Position(int[] views, int held, int state, Situation situation) {
      this.views = views.clone();
      this.situation = situation;
      this.held = held;
      this.state = state;
    }

    public int view(int firm) {
      return views[firm];
    }

    /** The coming period's shock, if shocks are seen or persist. */
    public int shock() {
      return held;
    }

    public Situation situation() {
      return situation;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Position that
          && held == that.held
          && state == that.state
          && situation.equals(that.situation)
          && Arrays.equals(views, that.views);
    }

    @Override
    public int hashCode() {
      return Objects.hash(Arrays.hashCode(views), held, state, situation);
    }
  }

  /** What one firm that has no rule's answer for its view can see. */
  private record Viewer(
      int firm, Views.Sight sight, int observations, int shockViews, int variablesStep) {}

  /** The firms that follow one rule, and see the shock or do not. */
  private record Followers(Rule.Answers answers, boolean seeShock) {}

  private final StageGame game;
  private final Views views;
  private final StateSpace states;
  private final Oracle oracle;
  private final Viewer[] everyone;
  private final Viewer[] viewers;
  private final Followers[] followers;
  private final boolean holdsShock;
  private final boolean needsJoint;
  private final boolean needsSignal;
  private final boolean dynamic;

  /** False if every period is as the first, so that nothing need be carried on. */
  private final boolean moves;

  private final int[] view;
  private int held;
  private int state;
  private final Situation now;

  // Of the last period.
  private final double[] profits;
  private final int[] chosen;
  private final int[] viewed;
  private final Situation before;
  private int shock;
  private int joint;

  /** Under dynamics, plays that period again with another choice, into {@link #otherProfits}. */
  private @Nullable Oracle other;

  private final double[] otherProfits;

  public Environment(Scenario scenario) {
    game = scenario.game();
    views = scenario.views();
    states = views.states();
    if (scenario.tabulated()) {
      game.tabulate();
    }
    oracle = scenario.counted() ? game.exactOracle() : game.oracle();
    everyone = IntStream.range(0, game.firms()).mapToObj(this::viewer).toArray(Viewer[]::new);
    viewers =
        Arrays.stream(everyone)
            .filter(each -> views.count(each.firm) > 1 && views.answering(each.firm).isEmpty())
            .toArray(Viewer[]::new);
    dynamic = game.dynamic();
    now = game.situations().after(0, new int[game.firms()]);
    before = now.copy();
    followers = followers();
    holdsShock = states.shocksHeld() > 0;
    needsSignal = !dynamic && Arrays.stream(viewers).anyMatch(each -> each.sight.remembersSignal());
    needsJoint = game.fitsTable() && states.holdsJoints();
    moves = holdsShock || states.history().memory() > 0 || states.variables() > 1;
    view = new int[game.firms()];
    viewed = new int[game.firms()];
    chosen = new int[game.firms()];
    otherProfits = new double[game.firms()];
    profits = new double[game.firms()];
  }

  private Viewer viewer(int firm) {
    Views.Sight sight = views.sight(firm);
    return new Viewer(
        firm,
        sight,
        views.observations(firm),
        Math.powExact(game.shocks(), sight.shocks()),
        sight.variables() ? (int) views.countBeside(firm) : 0);
  }

  private Followers[] followers() {
    record Kind(Rule rule, boolean seesShock) {}
    return IntStream.range(0, game.firms())
        .filter(firm -> views.answering(firm).isPresent())
        .boxed()
        .collect(
            groupingBy(
                firm ->
                    new Kind(views.answering(firm).orElseThrow(), views.sight(firm).shocks() > 0)))
        .entrySet()
        .stream()
        .map(
            each ->
                new Followers(
                    each.getKey().rule().answers(game.at(now), ints(each.getValue())),
                    each.getKey().seesShock()))
        .toArray(Followers[]::new);
  }

  private static int[] ints(List<Integer> numbers) {
    return numbers.stream().mapToInt(Integer::intValue).toArray();
  }

  /** Starts in one of the {@linkplain Views#numbered numbered} states. */
  public void startIn(int first) {
    state = first;
    held = states.heldShock(first, 0);
    now.set(game.situations().get(views.transitions().situation(first)));
    Arrays.setAll(view, firm -> views.view(firm, first));
  }

  /**
   * Starts where states have no numbers: after two periods of random play from any situation.
   *
   * @param below draws a number below its argument
   */
  public void startAtRandom(IntUnaryOperator below, int firstShock, int shockBefore) {
    Arrays.fill(view, 0);
    now.set(game.situations().draw(below));
    held = holdsShock ? shockBefore : 0;
    int[] actions = new int[view.length];
    for (int drawn : new int[] {shockBefore, firstShock}) {
      Arrays.setAll(actions, firm -> below.applyAsInt(game.actions(firm)));
      step(actions, drawn);
    }
  }

  public Position position() {
    return new Position(view, held, state, dynamic ? now.copy() : Situation.NONE);
  }

  public void moveTo(Position position) {
    System.arraycopy(position.views, 0, view, 0, view.length);
    held = position.held;
    state = position.state;
    now.set(position.situation);
  }

  /** What a firm sees as it chooses for the coming period. */
  public int view(int firm) {
    return view[firm];
  }

  /** The coming period's state, or 0 if states have no numbers. */
  public int state() {
    return state;
  }

  /**
   * Plays a period in which firms choose these actions.
   *
   * @param drawn the next period's shock if shocks are seen or persist, and else this one's
   */
  public void step(int[] actions, int drawn) {
    shock = holdsShock ? held : drawn;
    if (dynamic) {
      before.set(now);
      oracle.from(before);
    }
    oracle.play(shock, actions, profits);
    if (moves) {
      moveOn(actions, drawn);
    }
  }

  private void moveOn(int[] actions, int drawn) {
    int[] played = actions;
    int seen = 0;
    if (dynamic) {
      System.arraycopy(actions, 0, chosen, 0, chosen.length);
      played = oracle.played(actions);
      now.set(oracle.variablesAfter(), played);
      seen = game.dynamics().seen(now.variables());
    }
    held = holdsShock ? drawn : 0;
    joint = needsJoint ? game.joint(played) : 0;
    int shared = needsSignal ? oracle.signal(0, actions[0]) : 0;
    for (Viewer viewer : viewers) {
      int firm = viewer.firm;
      int signal =
          dynamic && viewer.sight.remembersSignal() ? oracle.signal(firm, actions[firm]) : shared;
      viewed[firm] = view[firm];
      chosen[firm] = actions[firm];
      view[firm] = viewAfter(viewer, played[firm], joint, signal, seen);
    }
    for (Followers rule : followers) {
      rule.answers.answer(rule.seeShock ? held : Rule.UNSEEN, played, view);
    }
    if (views.numbered()) {
      state =
          dynamic
              ? views.transitions().next(state, game.joint(actions), drawn)
              : states.carry(state)
                  + states.entryOf(shock, joint, shared)
                  + drawn * states.shockStep(0);
    }
  }

  /** The last period's situation. It is always the same object. */
  public Situation situation() {
    return before;
  }

  /** See {@link Oracle#played}. */
  public int[] played(int[] actions) {
    return oracle.played(actions);
  }

  /** The last period's shock. */
  public int shock() {
    return shock;
  }

  /**
   * Each firm's profit in the last period. It is always the same array, and must not be changed.
   */
  public double[] profits() {
    return profits;
  }

  /** See {@link Oracle#alternatives}. */
  public double[] alternatives(int firm) {
    return oracle.alternatives(firm);
  }

  /** The view that a firm which learns would have now, had it chosen this in the last period. */
  public int viewAfter(int firm, int action) {
    Viewer viewer = everyone[firm];
    if (viewer.sight.memory() == 0 && !viewer.sight.variables()) {
      return view[firm];
    }
    if (dynamic) {
      return replayed(viewer, action);
    }
    return viewAfter(
        viewer,
        action,
        needsJoint ? joint + (action - chosen[firm]) * game.stride(firm) : 0,
        viewer.sight.remembersSignal() ? oracle.signal(firm, action) : 0,
        0);
  }

  /** The same under dynamics, where one choice can move all that a firm sees. */
  private int replayed(Viewer viewer, int action) {
    if (other == null) {
      other = game.exactOracle();
    }
    int firm = viewer.firm;
    int own = chosen[firm];
    chosen[firm] = action;
    other.from(before);
    other.play(shock, chosen, otherProfits);
    int[] played = other.played(chosen);
    int after =
        viewAfter(
            viewer,
            played[firm],
            needsJoint ? game.joint(played) : 0,
            viewer.sight.remembersSignal() ? other.signal(firm, action) : 0,
            game.dynamics().seen(other.variablesAfter()));
    chosen[firm] = own;
    return after;
  }

  /** It has the digits of {@link Views#view}. */
  private int viewAfter(Viewer viewer, int own, int all, int signal, int seen) {
    Views.Sight sight = viewer.sight;
    int next = 0;
    if (sight.memory() > 0) {
      next =
          switch (sight.observes()) {
            case SIGNAL -> signal;
            case ACTIONS -> all;
            case RIVALS -> views.rivals(viewer.firm, all);
            case OWN -> own;
          };
    }
    if (sight.memory() > 1) {
      next += viewed[viewer.firm] / viewer.shockViews % viewer.observations * viewer.observations;
    }
    if (sight.shocks() > 0) {
      next = next * game.shocks() + held;
    }
    return seen * viewer.variablesStep + (sight.shocks() > 1 ? next * game.shocks() + shock : next);
  }
}
