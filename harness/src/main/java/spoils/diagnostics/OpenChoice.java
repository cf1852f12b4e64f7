package spoils.diagnostics;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import spoils.kernel.Scenario;
import spoils.learning.ExplorationKeys;
import spoils.learning.LearningKeys;
import spoils.market.GridKeys;
import spoils.market.Market;
import spoils.settings.BadSetting;
import spoils.settings.Settings;
import spoils.settings.Value;
import spoils.study.Cell;
import spoils.study.Defaults;
import spoils.study.Explorer;
import spoils.study.StateCause;
import spoils.study.Study;
import spoils.text.Numbers;

/**
 * A key that a study leaves out, where no default is both sound and affordable. The researcher must
 * choose before it is played.
 *
 * @param reason why, as a sentence
 * @param table the table of the study that takes the lines
 */
public record OpenChoice(String reason, String table, List<Option> options) {
  /**
   * One way to settle it.
   *
   * @param lines the keys to add
   * @param meaning what they do, in a few words
   * @param cells those of the study with these lines
   */
  public record Option(Settings lines, String meaning, List<Cell> cells) {}

  /** A default may not ask for more periods a run than this. */
  private static final double MOST_PERIODS = 2e8;

  private static final String BETA = ExplorationKeys.BETA.name();
  private static final String NU = ExplorationKeys.NU.name();
  private static final List<Integer> REFINEMENTS = List.of(2, 3, 4);

  /** The first choice that a study leaves open. */
  public static Optional<OpenChoice> in(Study study) {
    return grid(study).or(() -> longRuns(study)).or(() -> unevenExploration(study));
  }

  private static Optional<OpenChoice> longRuns(Study study) {
    return IntStream.range(0, study.cells().size())
        .filter(index -> leavesBeta(study.cells().get(index)))
        .filter(index -> periods(study.cells().get(index)) > MOST_PERIODS)
        .mapToObj(
            index ->
                exploration(
                    study,
                    "To try each Q-value as often as this market's baseline does, %s would need about %s million periods a run%s."
                        .formatted(
                            study.cells().size() == 1 ? "firms" : "cell " + (index + 1),
                            Numbers.fixed(
                                Numbers.significant(periods(study.cells().get(index)) / 1e6, 2), 0),
                            StateCause.of(study.cells().get(index))
                                .map(cause -> ", with " + cause.words())
                                .orElse(""))))
        .findFirst();
  }

  private static Optional<OpenChoice> unevenExploration(Study study) {
    return study.cells().stream().noneMatch(OpenChoice::leavesBeta)
        ? Optional.empty()
        : ExplorationShift.largest(
                study,
                ExplorationShift.all(study).stream()
                    .filter(pair -> leavesBeta(study.cells().get(pair.cell())))
                    .filter(pair -> leavesBeta(study.cells().get(pair.base()))))
            .map(
                pair ->
                    exploration(
                        study,
                        "With the default beta, %s. The sweep would mix the two effects."
                            .formatted(ExplorationShift.describe(study, pair))));
  }

  /**
   * Offers the baseline's ν or, where that has no meaning, the smallest β of any cell; and then the
   * baseline's β.
   */
  private static OpenChoice exploration(Study study, String reason) {
    List<Cell> open = study.cells().stream().filter(OpenChoice::leavesBeta).toList();
    double least =
        open.stream().mapToDouble(cell -> cell.learningSettings().number(BETA)).min().orElseThrow();
    Map<String, Value> cap = higherCap(open);
    Settings sameNu = line(NU, Math.rint(new Defaults(study.type()).baselineNu())).with(cap);
    Settings slowest = line(BETA, least).with(cap);
    Settings baseline = line(BETA, study.type().beta());
    BiFunction<Settings, String, Optional<Option>> offer =
        (lines, meaning) -> option(study, OpenChoice::leavesBeta, lines, meaning);
    List<Option> options = new ArrayList<>();
    offer
        .apply(sameNu, "every cell explores as thoroughly as the baseline")
        .or(() -> offer.apply(slowest, "no cell explores less thoroughly than the baseline"))
        .ifPresent(options::add);
    if (options.stream().noneMatch(option -> option.lines().equals(baseline))) {
      offer
          .apply(
              baseline, "the baseline's decay, which tries each value less often in a larger table")
          .ifPresent(options::add);
    }
    return new OpenChoice(reason, "learning", options);
  }

  /** A line for {@code max_periods}, if thorough runs could reach the present one. */
  private static Map<String, Value> higherCap(List<Cell> cells) {
    double longest = cells.stream().mapToDouble(OpenChoice::periods).max().orElseThrow();
    boolean tooLow =
        cells.stream()
            .map(Cell::learning)
            .anyMatch(
                learning ->
                    !learning.fixedHorizon() && (double) learning.maxPeriods() < 2 * longest);
    double cap =
        Math.min(Math.ceil(Numbers.significant(4 * longest, 2)), (double) Scenario.MAX_PERIODS);
    return tooLow ? Map.of(LearningKeys.MAX_PERIODS.name(), Value.of(cap)) : Map.of();
  }

  /** Where Nash and monopoly nearly meet, a grid of the usual size cannot tell them apart. */
  private static Optional<OpenChoice> grid(Study study) {
    IdentityHashMap<Market, Optional<Artefact>> flaws = new IdentityHashMap<>();
    for (int index = 0; index < study.cells().size(); index++) {
      Cell cell = study.cells().get(index);
      Optional<Artefact> flaw =
          leavesGrid(cell)
              ? flaws.computeIfAbsent(cell.market(), GridChecks::benchmarks)
              : Optional.empty();
      if (flaw.isPresent()) {
        String where = study.cells().size() == 1 ? "this market" : "cell " + (index + 1);
        return Optional.of(
            new OpenChoice(
                "The default grid does not suit " + where + ": " + flaw.get().facts() + ".",
                "market",
                grids(study, cell)));
      }
    }
    return Optional.empty();
  }

  /** Offers the coarsest finer grid that suits a cell, and the default all the same. */
  private static List<Option> grids(Study study, Cell cell) {
    Market market = cell.market();
    GridKeys keys = market.gridKeys().orElseThrow();
    IntFunction<Settings> refined =
        times ->
            new Settings(
                Map.of(
                    keys.keys().getFirst(),
                    keys.refined(market, (market.actions(0) - 1) * times + 1)));
    List<Option> options = new ArrayList<>();
    REFINEMENTS.stream()
        .map(refined::apply)
        .filter(
            line ->
                GridChecks.benchmarks(
                        cell.type().restore(cell.marketSettings().with(line.values())))
                    .isEmpty())
        .findFirst()
        .flatMap(line -> option(study, OpenChoice::leavesGrid, line, "a grid that is fine enough"))
        .ifPresent(options::add);
    option(
            study,
            OpenChoice::leavesGrid,
            refined.apply(1),
            "this grid all the same; Δ will say little")
        .ifPresent(options::add);
    return options;
  }

  /** Empty if some cell cannot take the lines. */
  private static Optional<Option> option(
      Study study, Predicate<Cell> open, Settings lines, String meaning) {
    Defaults defaults = new Defaults(study.type());
    try {
      List<Cell> cells =
          study.cells().stream()
              .map(cell -> open.test(cell) ? defaults.amended(cell, lines) : cell)
              .toList();
      boolean acts = cells.stream().noneMatch(cell -> lines.has(NU) && cell.effect(NU).isIdle());
      return Optional.of(new Option(lines, meaning, cells)).filter(_ -> acts);
    } catch (BadSetting unfit) {
      return Optional.empty();
    }
  }

  private static boolean leavesBeta(Cell cell) {
    return cell.chosen().contains(BETA) && !Defaults.takingSharedBeta(cell).isEmpty();
  }

  private static boolean leavesGrid(Cell cell) {
    return cell.market()
        .gridKeys()
        .filter(grid -> cell.chosen().containsAll(grid.keys()))
        .isPresent();
  }

  /** Those in which exploration fades at the shared rate. */
  private static double periods(Cell cell) {
    double beta = cell.learningSettings().number(BETA);
    return Explorer.of(cell).stream()
        .filter(firm -> firm.beta() == beta)
        .mapToDouble(Explorer::faded)
        .max()
        .orElse(0);
  }

  private static Settings line(String key, double value) {
    return new Settings(Map.of(key, Value.of(value)));
  }
}
