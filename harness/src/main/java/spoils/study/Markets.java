package spoils.study;

import java.util.List;
import java.util.Optional;
import spoils.market.MarketType;
import spoils.market.bertrand.Bertrand;
import spoils.market.cournot.Cournot;
import spoils.market.formula.FormulaMarket;
import spoils.market.logit.Logit;
import spoils.market.table.PayoffTable;

/** The kinds of market that a study can name. */
public final class Markets {
  /** The default comes first. */
  public static final List<MarketType> ALL =
      List.of(Cournot.TYPE, Logit.TYPE, Bertrand.TYPE, FormulaMarket.TYPE, PayoffTable.TYPE);

  private Markets() {}

  public static Optional<MarketType> named(String name) {
    return ALL.stream().filter(type -> type.name().equalsIgnoreCase(name)).findFirst();
  }
}
