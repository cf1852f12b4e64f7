package spoils.measure;

import org.jspecify.annotations.Nullable;
import spoils.kernel.Dynamics;
import spoils.kernel.Oracle;
import spoils.kernel.Situation;
import spoils.kernel.StageGame;
import spoils.market.Market;
import spoils.market.Trade;

/** What the firms' choices come to in a period, under any rule. For one thread. */
public final class Realisations {
  /** Stands for the shock of a period that counts with its expectation over all. */
  public static final int ANY_SHOCK = -1;

  private final Market market;
  private final @Nullable Oracle rule;
  private final double[] unused;

  public Realisations(Market market, StageGame game) {
    this.market = market;
    rule = game.dynamics().has(Dynamics.Trait.RULED) ? game.exactOracle() : null;
    unused = new double[game.firms()];
  }

  public boolean ruled() {
    return rule != null;
  }

  /** The actions that take effect under one shock. */
  public int[] played(Situation at, int shock, int[] chosen) {
    if (rule == null) {
      return chosen;
    }
    rule.from(at);
    rule.play(shock, chosen, unused);
    return rule.played(chosen).clone();
  }

  public Trade trade(Situation at, int shock, int[] chosen) {
    return shock == ANY_SHOCK
        ? market.chances().mean(each -> trade(at, each, chosen))
        : market.realised(at, shock, played(at, shock, chosen));
  }
}
