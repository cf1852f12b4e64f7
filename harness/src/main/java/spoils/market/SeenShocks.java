package spoils.market;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import spoils.kernel.Form;
import spoils.kernel.Situation;

/**
 * A market whose firms see the shock before they choose. It pays as before, but its benchmarks are
 * the means of each shock's own. It has no one frontier, and no surplus of a mean quantity.
 */
final class SeenShocks implements Market {
  private final Market market;

  /** Those of each shock, found on first use. */
  private volatile @Nullable List<Benchmarks> found;

  SeenShocks(Market market) {
    this.market = market;
  }

  @Override
  public Benchmarks benchmarks(int shock) {
    List<Benchmarks> all = found;
    if (all == null) {
      all = IntStream.range(0, shocks()).mapToObj(market::benchmarks).toList();
      found = all;
    }
    return all.get(shock);
  }

  @Override
  public Trade nash() {
    return chances().mean(shock -> benchmarks(shock).nash());
  }

  @Override
  public Trade monopoly() {
    return chances().mean(shock -> benchmarks(shock).monopoly());
  }

  @Override
  public List<Prediction> predictions() {
    return IntStream.range(0, benchmarks(0).predictions().size()).mapToObj(this::mean).toList();
  }

  /** A concept is undefined if it is under any shock. */
  private Prediction mean(int place) {
    IntFunction<Prediction> under = shock -> benchmarks(shock).predictions().get(place);
    Trade mean = chances().mean(shock -> under.apply(shock).trade());
    String note =
        IntStream.range(0, shocks())
            .filter(shock -> !under.apply(shock).defined())
            .mapToObj(shock -> under.apply(shock).note() + " under the shock " + shockLabel(shock))
            .findFirst()
            .orElseGet(
                () ->
                    IntStream.range(0, shocks())
                        .mapToObj(shock -> under.apply(shock).note())
                        .distinct()
                        .collect(Collectors.joining("; under other shocks, ")));
    return new Prediction(under.apply(0).concept(), mean, note);
  }

  @Override
  public boolean shocksSeen() {
    return true;
  }

  @Override
  public void checkOutcomes() {
    market.checkOutcomes();
  }

  @Override
  public Optional<String> whyIdle(String key) {
    return market.whyIdle(key);
  }

  @Override
  public Choice choice() {
    return market.choice();
  }

  @Override
  public List<Grid> grids() {
    return market.grids();
  }

  @Override
  public Grid shockGrid() {
    return market.shockGrid();
  }

  @Override
  public Chances chances() {
    return market.chances();
  }

  @Override
  public Trade realised(int shock, int[] actions) {
    return market.realised(shock, actions);
  }

  @Override
  public Trade realised(Situation at, int shock, int[] actions) {
    return market.realised(at, shock, actions);
  }

  @Override
  public Reads reads() {
    return market.reads();
  }

  @Override
  public double profitScale() {
    return market.profitScale();
  }

  @Override
  public Optional<PriceSignal> priceSignal() {
    return market.priceSignal();
  }

  @Override
  public Optional<Form> form() {
    return market.form();
  }

  @Override
  public Optional<GridKeys> gridKeys() {
    return market.gridKeys();
  }

  @Override
  public double ceiling() {
    return market.ceiling();
  }

  @Override
  public Optional<String> title() {
    return market.title();
  }
}
