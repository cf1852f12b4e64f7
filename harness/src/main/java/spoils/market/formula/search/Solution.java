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
    List<double[]> equilibria = NashSearch.equilibria(game, span);
    if (equilibria.isEmpty()) {
      return none("no equilibrium was found off the grid");
    }
    double[] nash = equilibria.getFirst();
    Optional<double[]> best = MonopolySearch.find(game, inStep, nash);
    // With demand such as max(0, 1 − p + g × the rival's), a firm that sells nothing raises its
    // rival's demand without end. The textbook's monopoly is then the one in which both sell.
    Game selling = new Game(game.ranges(), game.profits().whileAllSell());
    Optional<double[]> monopoly =
        best.or(() -> MonopolySearch.find(selling, MonopolySearch.inStep(selling), nash));
    return new Solution(
        Optional.of(boxed(nash)),
        equilibria.size() > 1,
        monopoly.map(Solution::boxed),
        best.isEmpty(),
        Arrays.stream(game.kinds(nash)).boxed().toList(),
        monopoly.isPresent() ? "" : "total profit has no maximum off the grid");
  }

  private static Solution none(String lack) {
    return new Solution(Optional.empty(), false, Optional.empty(), false, List.of(), lack);
  }

  private static List<Double> boxed(double[] profile) {
    return Arrays.stream(profile).boxed().toList();
  }
}
