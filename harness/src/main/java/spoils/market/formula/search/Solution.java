package spoils.market.formula.search;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * What the searches find in one game. Without an equilibrium, no monopoly is looked for.
 *
 * @param several whether other equilibria were found too
 * @param allSelling whether the monopoly is only the best of the profiles at which all firms sell
 * @param kinds for each firm, the first that is in the same position at Nash; or none
 * @param lack why a benchmark is absent, or empty
 */
public record Solution(
    Optional<List<Double>> nash,
    boolean several,
    Optional<List<Double>> monopoly,
    boolean allSelling,
    List<Integer> kinds,
    String lack) {

  public static Solution of(Game game) {
    double[] inStep = MonopolySearch.inStep(game);
    double span = game.span(game.isAttained(inStep) ? inStep : game.atOffsets(_ -> 0));
    if (game.jumpsAtTies(span)) {
      return none("profits jump where firms tie");
    }
    Optional<Kinds> crowd =
        game.firms() > Lattice.MOST_FIRMS ? Optional.of(Kinds.of(game, span)) : Optional.empty();
    List<double[]> equilibria =
        crowd
            .map(kinds -> new CrowdSearch(game, kinds).equilibria(span))
            .orElseGet(() -> NashSearch.equilibria(game, span));
    if (equilibria.isEmpty()) {
      return none("no equilibrium was found off the grid");
    }
    double[] nash = equilibria.getFirst();
    Optional<double[]> best = monopoly(game, crowd, inStep, nash);
    // With demand such as max(0, 1 − p + g × the rival's), a firm that sells nothing raises its
    // rival's demand without end. The textbook's monopoly is then the one in which both sell.
    Game selling = new Game(game.ranges(), game.profits().whileAllSell());
    Optional<double[]> monopoly =
        best.or(() -> monopoly(selling, crowd, MonopolySearch.inStep(selling), nash));
    return new Solution(
        Optional.of(boxed(nash)),
        equilibria.size() > 1,
        monopoly.map(Solution::boxed),
        best.isEmpty(),
        crowd
            .map(Kinds::firstOfEach)
            .orElseGet(() -> Arrays.stream(game.kinds(nash)).boxed().toList()),
        monopoly.isPresent() ? "" : "total profit has no maximum off the grid");
  }

  private static Optional<double[]> monopoly(
      Game game, Optional<Kinds> crowd, double[] inStep, double[] nash) {
    return crowd.isPresent()
        ? new CrowdSearch(game, crowd.get()).monopoly(inStep, nash)
        : MonopolySearch.find(game, inStep, nash);
  }

  private static Solution none(String lack) {
    return new Solution(Optional.empty(), false, Optional.empty(), false, List.of(), lack);
  }

  private static List<Double> boxed(double[] profile) {
    return Arrays.stream(profile).boxed().toList();
  }
}
