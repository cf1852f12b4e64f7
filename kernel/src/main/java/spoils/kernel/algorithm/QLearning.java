package spoils.kernel.algorithm;

import java.util.Arrays;
import java.util.Locale;
import spoils.kernel.Algorithm;
import spoils.kernel.BadOption;
import spoils.kernel.Exploration;
import spoils.kernel.Player;
import spoils.kernel.Seat;
import spoils.kernel.StageGame;

/**
 * Q-learning (Watkins, 1989). The firm has a value for each action in each view, and after a move
 * sets Q ← (1 − α) Q + α π + αδ max Q′, where π is its profit and Q′ are the values of its next
 * view.
 *
 * @param alpha the learning rate, in (0, 1]
 * @param discount δ, in [0, 1)
 */
public record QLearning(
    double alpha, double discount, Exploration exploration, Start start, Update update)
    implements Algorithm {
  /** The values before the first period. */
  public sealed interface Start {
    /** That of Martin et al. */
    Random NEAR_ZERO = new Random(0, 1e-7);

    /** Independent uniform draws. */
    record Random(double low, double high) implements Start {
      public Random {
        if (!(low <= high && Math.max(-low, high) <= StageGame.MAX_PROFIT)) {
          throw new IllegalArgumentException("a start cannot range from " + low + " to " + high);
        }
        // Adding 0 turns −0 into 0, so that equal ranges are equal records.
        low += 0.0;
      }
    }

    /** {@link QLearning#againstUniformRivals}, as in Calvano et al. (2020). */
    record UniformRival() implements Start {}
  }

  /** Which values learn, and from what. */
  public enum Update {
    /** That of the played action. */
    PLAYED,
    /** Synchronous updating: each action learns from what it would have brought. */
    ALL,
    /** That of the played action, from the value of the next one in place of the best. */
    SARSA
  }

  public QLearning {
    if (!(alpha > 0 && alpha <= 1)) {
      throw new IllegalArgumentException("alpha must be in (0, 1], not " + alpha);
    }
    if (!(discount >= 0 && discount < 1)) {
      throw new IllegalArgumentException("delta must be in [0, 1), not " + discount);
    }
  }

  @Override
  public boolean choosesAhead() {
    return update == Update.SARSA;
  }

  @Override
  public void check(Seat seat) {
    if (seat.inTurn() && update != Update.PLAYED) {
      throw new BadOption(
          "update",
          seat.firm(),
          "\"%s\" has no meaning with moves = \"alternating\", where a firm learns from its own last move; leave it out"
              .formatted(update.name().toLowerCase(Locale.ROOT)));
    }
  }

  @Override
  public Player start(Seat seat, Player.Chance chance) {
    double[][] q = new double[seat.viewCount()][seat.actions()];
    if (start instanceof Start.Random(double low, double high)) {
      for (double[] row : q) {
        Arrays.setAll(row, _ -> low + (high - low) * chance.uniform());
      }
    } else {
      double[] values = againstUniformRivals(seat);
      for (double[] row : q) {
        Arrays.setAll(row, action -> values[action]);
      }
    }
    // A firm that moves every other period discounts its next move twice.
    return new Table(q, seat.inTurn() ? alpha * discount * discount : alpha * discount);
  }

  /** Each action's mean profit over all shocks and all actions of the rivals, divided by 1 − δ. */
  public double[] againstUniformRivals(Seat seat) {
    double[] values = seat.game().againstUniformRivals(seat.firm());
    Arrays.setAll(values, action -> values[action] / (1 - discount));
    return values;
  }

  private final class Table implements Player {
    private final double[][] q;
    private final double alphaDelta;

    Table(double[][] q, double alphaDelta) {
      this.q = q;
      this.alphaDelta = alphaDelta;
    }

    @Override
    public int choose(int view, Chance chance) {
      return chance.pick(q[view]);
    }

    @Override
    public void observe(Move move) {
      double[] row = q[move.view()];
      if (update == Update.ALL) {
        // All are worked out before any is written, since the next view may be this one.
        double[] fresh = new double[row.length];
        Arrays.setAll(fresh, action -> updated(move, action));
        System.arraycopy(fresh, 0, row, 0, row.length);
      } else {
        row[move.action()] = updated(move, move.action());
      }
    }

    private double updated(Move move, int action) {
      int next = move.nextView(action);
      double future = q[next][update == Update.SARSA ? move.nextAction() : greedy(next)];
      double old = q[move.view()][action];
      return (1 - alpha) * old + alpha * move.profit(action) + alphaDelta * future;
    }

    @Override
    public int greedy(int view) {
      return Player.best(q[view]);
    }

    @Override
    public double value(int view, int action) {
      return q[view][action];
    }
  }
}
