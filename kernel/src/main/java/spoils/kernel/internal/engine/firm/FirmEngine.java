package spoils.kernel.internal.engine.firm;

import java.lang.foreign.Arena;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import spoils.kernel.Algorithm;
import spoils.kernel.Scenario;
import spoils.kernel.algorithm.Exp3;
import spoils.kernel.algorithm.FixedRule;
import spoils.kernel.algorithm.GradientBandit;
import spoils.kernel.algorithm.Hedge;
import spoils.kernel.algorithm.QLearning;
import spoils.kernel.algorithm.SampleMeans;
import spoils.kernel.algorithm.Thompson;
import spoils.kernel.algorithm.Ucb;
import spoils.kernel.algorithm.UcbTuned;
import spoils.kernel.internal.engine.Engine;
import spoils.kernel.internal.engine.EnvironmentEngine;
import spoils.kernel.internal.engine.TunedEngine;
import spoils.kernel.internal.math.Normals;
import spoils.kernel.internal.math.SplitMix64;
import spoils.kernel.internal.vectorization.VectorMath;
import spoils.kernel.internal.vectorization.VectorizationProvider;

/** Plays {@link TunedFirm}s in an environment, to the bits of the reference engine. */
public final class FirmEngine extends EnvironmentEngine {
  private final TunedFirm[] firms;
  private final FirmLoop loop;

  public FirmEngine(
      Scenario scenario, VectorizationProvider provider, Arena arena, Supplier<double[]> table) {
    super(scenario, hasVectors(provider) ? VectorMath::normals : Normals::transform);
    Radii radii = new Radii(hasVectors(provider));
    Place[] places =
        IntStream.range(0, scenario.game().firms())
            .mapToObj(
                firm ->
                    new Place(
                        scenario, firm, environment, feedback, schedule, radii, provider, arena))
            .toArray(Place[]::new);
    firms = new TunedFirm[places.length];
    for (Place place : places) {
      firms[place.firm()] =
          tuned(scenario.algorithm(place.firm()), provider).orElseThrow().apply(place);
    }
    loop = FirmLoop.of(firms, places[0], stretches, table);
  }

  /** It plays any game and any views, if firms move at once. */
  public static boolean plays(Scenario scenario, VectorizationProvider provider) {
    return !scenario.alternating()
        && IntStream.range(0, scenario.game().firms())
            .allMatch(firm -> tuned(scenario.algorithm(firm), provider).isPresent());
  }

  /**
   * What makes the fast form of an algorithm, if it has one. Each pattern names all of a record's
   * parts, so a learner that gains an option cannot be compiled until this says what becomes of it.
   */
  private static Optional<Function<Place, TunedFirm>> tuned(
      Algorithm algorithm, VectorizationProvider provider) {
    return Optional.ofNullable(
        switch (algorithm) {
          case FixedRule rule -> place -> new RuleFirm(place, rule);
          case QLearning q when TunedEngine.knows(q) ->
              place ->
                  MemorylessFirm.suits(place, q)
                      ? new MemorylessFirm(place, q)
                      : new QFirm(place, q);
          case SampleMeans(var exploration, var rewards) when !exploration.isBoltzmann() ->
              place -> new MeanFirm(place, rewards);
          case Ucb(var bonus, var rewards) -> place -> new UcbFirm(place, false, bonus, rewards);
          case UcbTuned(var bonus, var rewards) ->
              place -> new UcbFirm(place, true, bonus, rewards);
          case Thompson _, Hedge _, GradientBandit _ when !hasVectors(provider) -> null;
          case Thompson(var bonus, var rewards) -> place -> new ThompsonFirm(place, bonus, rewards);
          case Exp3(var eta, var rewards) -> place -> new Exp3Firm(place, eta, rewards);
          case Hedge(var eta, var rewards) -> place -> new HedgeFirm(place, eta, rewards);
          case GradientBandit(var eta, var rewards) ->
              place -> new GradientFirm(place, eta, rewards);
          default -> null;
        });
  }

  static boolean hasVectors(VectorizationProvider provider) {
    return provider != VectorizationProvider.SCALAR;
  }

  @Override
  protected void startFirm(int firm, SplitMix64 random) {
    firms[firm].start(random);
    firms[firm].drawFrom(random.branch(firm));
  }

  @Override
  public void takeOver(int firm, Engine trained) {
    firms[firm].takeOver(((FirmEngine) trained).firms[firm]);
  }

  @Override
  protected void beginRun() {
    super.beginRun();
    for (TunedFirm firm : firms) {
      firm.beginRun();
    }
  }

  @Override
  protected void playBlock() {
    for (TunedFirm firm : firms) {
      firm.beginBlock();
    }
    loop.beginBlock();
    super.playBlock();
  }

  @Override
  protected int play(int from, int to) {
    int changedAt = loop.play(from, to, counting());
    state = environment.state();
    return changedAt;
  }

  @Override
  public int greedy(int firm, int view) {
    return firms[firm].greedy(view);
  }

  @Override
  public double value(int firm, int view, int action) {
    return firms[firm].value(view, action);
  }
}
