package spoils.kernel.algorithm;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import spoils.kernel.Algorithm;
import spoils.kernel.BadOption;
import spoils.kernel.Player;
import spoils.kernel.Rule;
import spoils.kernel.Seat;
import spoils.kernel.StageGame;
import spoils.kernel.StateSpace;
import spoils.kernel.Views;

/**
 * Follows a {@link Rule}. The firm must remember its rivals' last actions, and no earlier ones.
 * Under dynamics the rule is asked about the game {@linkplain StageGame#at in the present
 * situation}.
 */
public record FixedRule(Rule rule) implements Algorithm {
  @Override
  public boolean learns() {
    return false;
  }

  @Override
  public void check(Seat seat) {
    Views.Sight sight = seat.views().sight(seat.firm());
    int rival = seat.firm() == 0 ? 1 : 0;
    if (!sight.remembers(seat.firm(), rival) || sight.memory() != 1) {
      throw new BadOption("observe", seat.firm(), "a rule answers the rivals' last actions");
    }
  }

  @Override
  public Player start(Seat seat, Player.Chance chance) {
    int[] answers = answers(seat);
    return new Player() {
      @Override
      public int choose(int view, Chance unused) {
        return answers[view];
      }

      @Override
      public void observe(Move move) {}

      @Override
      public int greedy(int view) {
        return answers[view];
      }
    };
  }

  /**
   * The rule's action in each view. It is asked in the first state that has that view; where states
   * have no numbers, the view is its answer already.
   */
  public int[] answers(Seat seat) {
    if (!seat.views().numbered()) {
      return IntStream.range(0, seat.actions()).toArray();
    }
    int firm = seat.firm();
    StateSpace states = seat.views().states();
    boolean seesShock = seat.views().sight(firm).shocks() > 0;
    int[] answers = new int[seat.viewCount()];
    Arrays.fill(answers, -1);
    for (int state = 0; state < states.size(); state++) {
      int view = seat.views().view(firm, state);
      if (answers[view] < 0) {
        int[] last = seat.game().actionsOf(seat.views().transitions().joint(state, 1));
        last[firm] = Rule.UNSEEN;
        int shock = seesShock ? states.heldShock(state, 0) : Rule.UNSEEN;
        StageGame here =
            seat.game()
                .at(seat.game().situations().get(seat.views().transitions().situation(state)));
        answers[view] = Objects.checkIndex(rule.action(here, firm, shock, last), seat.actions());
      }
    }
    return answers;
  }
}
