package spoils.kernel;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Works out the periods of a game with {@link Dynamics}, and asks its laws only what is wanted. */
final class LawOracle implements Oracle {
  private final StageGame game;
  private final Dynamics dynamics;
  private final Laws laws;
  private final boolean ruled;
  private final Oracle paying;
  private final double[] row = new double[StageGame.MAX_ACTIONS];

  // Of the last period.
  private final int[] chosen;
  private final int[] played;
  private final int[] signals;
  private Situation at;
  private int shock;
  private boolean signalsKnown;

  /** Plays the periods in which one firm chooses otherwise, into {@link #otherProfits}. */
  private @Nullable LawOracle other;

  private final double[] otherProfits;

  LawOracle(StageGame game) {
    this.game = game;
    dynamics = game.dynamics();
    laws = dynamics.laws();
    ruled = dynamics.has(Dynamics.Trait.RULED);
    paying = dynamics.paying(game.plain());
    chosen = new int[game.firms()];
    played = ruled ? new int[game.firms()] : chosen;
    signals = new int[game.firms()];
    otherProfits = new double[game.firms()];
    at = game.situations().after(0, chosen);
  }

  @Override
  public void from(Situation situation) {
    at = situation;
  }

  @Override
  public void play(int shock, int[] actions, double[] profits) {
    this.shock = shock;
    signalsKnown = false;
    System.arraycopy(actions, 0, chosen, 0, chosen.length);
    if (ruled) {
      laws.rule(at, shock, chosen, played);
      for (int firm = 0; firm < played.length; firm++) {
        Objects.checkIndex(played[firm], game.actions(firm));
      }
    }
    paying.from(at);
    paying.play(shock, played, profits);
  }

  @Override
  public int[] played(int[] actions) {
    return played;
  }

  @Override
  public int variablesAfter() {
    return dynamics.values() == 1
        ? 0
        : Objects.checkIndex(laws.variablesAfter(at, shock, played), dynamics.values());
  }

  @Override
  public double[] alternatives(int firm) {
    double[] paid = paying.alternatives(firm);
    if (!ruled) {
      return paid;
    }
    for (int choice = 0; choice < game.actions(firm); choice++) {
      int instead = laws.instead(firm, choice);
      if (instead == Laws.UNKNOWN) {
        replay(firm, choice);
      }
      row[choice] = instead == Laws.UNKNOWN ? otherProfits[firm] : paid[instead];
    }
    return row;
  }

  @Override
  public int signal(int firm, int action) {
    if (action != chosen[firm]) {
      return replay(firm, action).signal(firm, action);
    }
    if (!signalsKnown) {
      laws.signals(at, shock, played, signals);
      signalsKnown = true;
    }
    return Objects.checkIndex(signals[firm], dynamics.signals(firm));
  }

  private LawOracle replay(int firm, int choice) {
    if (other == null) {
      other = new LawOracle(game);
    }
    int own = chosen[firm];
    chosen[firm] = choice;
    other.from(at);
    other.play(shock, chosen, otherProfits);
    chosen[firm] = own;
    return other;
  }
}
