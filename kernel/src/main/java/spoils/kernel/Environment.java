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

    private Position(int[] views, int held, int state) {
      this.views = views.clone();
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

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Position that
          && held == that.held
          && state == that.state
          && Arrays.equals(views, that.views);
    }

    @Override
    public int hashCode() {
      return Objects.hash(Arrays.hashCode(views), held, state);
    }
  }

  /** What one firm that has no rule's answer for its view can see. */
  private record Viewer(int firm, Views.Sight sight, int observations, int shockViews) {}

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

  /** False if every period is as the first, so that nothing need be carried on. */
  private final boolean moves;

  private final int[] view;
  private int held;
  private int state;

  // Of the last period.
  private final double[] profits;
  private final int[] played;
  private final int[] viewed;
  private int shock;
  private int joint;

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
    followers = followers();
    holdsShock = states.shocksHeld() > 0;
    needsSignal = Arrays.stream(viewers).anyMatch(each -> each.sight.remembersSignal());
    needsJoint = game.fitsTable() && states.holdsJoints();
    moves = holdsShock || states.history().memory() > 0;
    view = new int[game.firms()];
    viewed = new int[game.firms()];
    played = new int[game.firms()];
    profits = new double[game.firms()];
  }

  private Viewer viewer(int firm) {
    Views.Sight sight = views.sight(firm);
    return new Viewer(
        firm, sight, views.observations(firm), Math.powExact(game.shocks(), sight.shocks()));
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
                    each.getKey().rule().answers(game, ints(each.getValue())),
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
    Arrays.setAll(view, firm -> views.view(firm, first));
  }

  /**
   * Starts where states have no numbers: after two periods of random play.
   *
   * @param below draws a number below its argument
   */
  public void startAtRandom(IntUnaryOperator below, int firstShock, int shockBefore) {
    Arrays.fill(view, 0);
    held = holdsShock ? shockBefore : 0;
    int[] actions = new int[view.length];
    for (int drawn : new int[] {shockBefore, firstShock}) {
      Arrays.setAll(actions, firm -> below.applyAsInt(game.actions(firm)));
      step(actions, drawn);
    }
  }

  public Position position() {
    return new Position(view, held, state);
  }

  public void moveTo(Position position) {
    System.arraycopy(position.views, 0, view, 0, view.length);
    held = position.held;
    state = position.state;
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
   * Plays a period.
   *
   * @param drawn the next period's shock if shocks are seen or persist, and else this one's
   */
  public void step(int[] actions, int drawn) {
    shock = holdsShock ? held : drawn;
    oracle.play(shock, actions, profits);
    if (moves) {
      moveOn(actions, drawn);
    }
  }

  private void moveOn(int[] actions, int drawn) {
    held = holdsShock ? drawn : 0;
    joint = needsJoint ? game.joint(actions) : 0;
    int signal = needsSignal ? oracle.signal(0, actions[0]) : 0;
    for (Viewer viewer : viewers) {
      int firm = viewer.firm;
      viewed[firm] = view[firm];
      played[firm] = actions[firm];
      view[firm] = viewAfter(viewer, actions[firm], joint, signal);
    }
    for (Followers rule : followers) {
      rule.answers.answer(rule.seeShock ? held : Rule.UNSEEN, actions, view);
    }
    if (views.numbered()) {
      state =
          states.carry(state) + states.entryOf(shock, joint, signal) + drawn * states.shockStep(0);
    }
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

  /** The view that a firm which learns would have now, had it played this in the last period. */
  public int viewAfter(int firm, int action) {
    Viewer viewer = everyone[firm];
    if (viewer.sight.memory() == 0) {
      return view[firm];
    }
    return viewAfter(
        viewer,
        action,
        needsJoint ? joint + (action - played[firm]) * game.stride(firm) : 0,
        viewer.sight.remembersSignal() ? oracle.signal(firm, action) : 0);
  }

  /** It has the digits of {@link Views#view}. */
  private int viewAfter(Viewer viewer, int own, int all, int signal) {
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
    return sight.shocks() > 1 ? next * game.shocks() + shock : next;
  }
}
