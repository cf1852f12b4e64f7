package spoils.measure;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import spoils.market.Chances;
import spoils.market.Grid;
import spoils.market.Market;
import spoils.market.PriceSignal;
import spoils.market.Trade;

/**
 * Random profits and, for an odd seed, chances; and a price that is a random function of the shock
 * and the actions.
 */
final class RandomMarket implements Market, PriceSignal {
  static final int PRICES = 4;

  private final Choice choice;
  private final List<Grid> grids;
  private final Grid shocks;
  private final Chances chances;
  private final long seed;

  RandomMarket(Choice choice, int[] actions, int shocks, long seed) {
    this.choice = choice;
    grids = Arrays.stream(actions).mapToObj(RandomMarket::counting).toList();
    this.shocks = counting(shocks);
    this.seed = seed;
    chances =
        seed % 2 == 0
            ? Chances.equal(shocks)
            : Chances.of(new SplittableRandom(seed).doubles(shocks, 1, 5).boxed().toList());
  }

  @Override
  public Choice choice() {
    return choice;
  }

  @Override
  public List<Grid> grids() {
    return grids;
  }

  @Override
  public Grid shockGrid() {
    return shocks;
  }

  @Override
  public Chances chances() {
    return chances;
  }

  @Override
  public Trade realised(int shock, int[] played) {
    double[] levels = Arrays.stream(played).asDoubleStream().toArray();
    return new Trade(levels, levels, random(shock, played).doubles(firms(), 1, 2).toArray(), 0);
  }

  @Override
  public Trade nash() {
    return Trade.filled(firms(), Double.NaN);
  }

  @Override
  public Trade monopoly() {
    return nash();
  }

  @Override
  public Optional<PriceSignal> priceSignal() {
    return Optional.of(this);
  }

  @Override
  public List<Double> levels() {
    return List.of(0.0, 1.0, 2.0, 3.0);
  }

  @Override
  public int index(int shock, int[] played) {
    return random(shock, played).nextInt(PRICES);
  }

  private SplittableRandom random(int shock, int[] played) {
    return new SplittableRandom(seed + 31L * Arrays.hashCode(played) + shock);
  }

  private static Grid counting(int size) {
    return Grid.of(IntStream.range(0, size).asDoubleStream().boxed().toList());
  }
}
