package spoils.kernel;

import java.util.Objects;

/**
 * A fixed answer to the rivals' last actions, for a firm that neither learns nor explores. It must
 * always answer alike, since it is asked once for each case where those are few enough.
 */
@FunctionalInterface
public interface Rule {
  /** Stands for a shock or an action that the firm does not see. */
  int UNSEEN = -1;

  /** The static best response, at the shock if it is seen; the lowest of ties. */
  Rule MYOPIC =
      new Rule() {
        @Override
        public int action(StageGame game, int firm, int shock, int[] last) {
          return BestResponse.action(game, firm, shock, last);
        }

        @Override
        public Answers answers(StageGame game, int[] firms) {
          return BestResponse.answers(game, firms);
        }
      };

  /**
   * The action of {@code firm}.
   *
   * @param shock this period's, or {@link #UNSEEN}
   * @param last each firm's last action, with {@link #UNSEEN} for its own
   */
  int action(StageGame game, int firm, int shock, int[] last);

  /** Answers for several firms in one thread, period after period. */
  @FunctionalInterface
  interface Answers {
    /**
     * Writes the entries of its firms in {@code actions}.
     *
     * @param last every firm's last action, which it must neither keep nor change
     */
    void answer(int shock, int[] last, int[] actions);
  }

  /**
   * For a game with too many cases to ask beforehand. A rule overrides it if its firms can share
   * work, so that their time together grows no faster than their number.
   */
  default Answers answers(StageGame game, int[] firms) {
    return (shock, last, actions) -> {
      for (int firm : firms) {
        int[] seen = last.clone();
        seen[firm] = UNSEEN;
        actions[firm] = Objects.checkIndex(action(game, firm, shock, seen), game.actions(firm));
      }
    };
  }
}
