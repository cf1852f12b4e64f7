package spoils.market.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spoils.files.Csv;
import spoils.market.Benchmarks;
import spoils.market.Chances;
import spoils.market.Grid;
import spoils.market.GridBenchmarks;
import spoils.market.Market;
import spoils.market.MarketType;
import spoils.market.Prediction;
import spoils.market.Trade;
import spoils.market.table.forms.ChanceColumn;
import spoils.settings.BadSetting;
import spoils.settings.Key;
import spoils.settings.Settings;
import spoils.settings.Value;
import spoils.text.BadInput;

/** Any game, given as each firm's profit for every joint action and shock. */
public final class PayoffTable implements Market {
  private static final String FILE = "file";
  private static final Value PLACEHOLDER =
      new Value.File(
          "",
          "action_1,action_2,profit_1,profit_2\n1,1,1,1\n1,2,0,0\n2,1,0,0\n2,2,2,2\n",
          List.of());

  public static final MarketType TYPE =
      new MarketType(
          "table",
          List.of(Key.optional(FILE, Key.Shape.FILE, Key.Domain.ANY)),
          4e-6,
          PayoffTable::of,
          () -> new Settings(Map.of(FILE, PLACEHOLDER)));

  private final List<Grid> grids;
  private final Grid shocks;
  private final Chances chances;
  private final double[][] profits;

  private final GridBenchmarks benchmarks;

  /**
   * Takes over the array.
   *
   * @param profits the firms' profits by joint action and then shock, with firm 1 changing slowest
   */
  PayoffTable(List<Grid> grids, Grid shocks, Chances chances, double[][] profits) {
    this.chances = chances;
    this.grids = grids;
    this.shocks = shocks;
    this.profits = profits;
    benchmarks = new GridBenchmarks(actions(), chances, this::realised, true);
  }

  private static PayoffTable of(Settings settings) {
    if (!(settings.values().get(FILE) instanceof Value.File file)) {
      throw new BadSetting(FILE, "is missing; write file = \"game.csv\" under [market]");
    }
    try {
      return PayoffCsv.read(file);
    } catch (BadInput bad) {
      throw new BadSetting(FILE, String.valueOf(bad.getMessage()));
    }
  }

  @Override
  public Choice choice() {
    return Choice.ACTION;
  }

  @Override
  public Optional<String> title() {
    return Optional.of("game given by a payoff table");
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
  public Trade realised(int shock, int[] actions) {
    int index = 0;
    double[] chosen = new double[firms()];
    for (int firm = 0; firm < firms(); firm++) {
      index = index * actions(firm) + actions[firm];
      chosen[firm] = level(firm, actions[firm]);
    }
    double[] prices = new double[firms()];
    Arrays.fill(prices, Double.NaN);
    return new Trade(prices, chosen, profits[index * shocks() + shock], Double.NaN);
  }

  /** The pure equilibrium of the expected game with the lowest total profit, or else all NaN. */
  @Override
  public Trade nash() {
    return benchmarks.nash().trade();
  }

  @Override
  public Trade monopoly() {
    return benchmarks.monopoly().trade();
  }

  @Override
  public double profitScale() {
    return benchmarks.profitScale();
  }

  @Override
  public List<Prediction> predictions() {
    return List.of(benchmarks.nash(), benchmarks.monopoly());
  }

  @Override
  public Benchmarks benchmarks(int shock) {
    double[][] rows = new double[profits.length / shocks()][];
    Arrays.setAll(rows, index -> profits[index * shocks() + shock]);
    return Benchmarks.of(new PayoffTable(grids, Grid.CERTAIN, Chances.equal(1), rows));
  }

  /** The game in its one canonical form. Identities and seeds follow from it, so it is frozen. */
  public String csv() {
    return csv(columns().stream().map(column -> Grid.of(column.levels())).toList());
  }

  /** The same with its words in place of their codes, and in their order. */
  String csvInWords() {
    return csv(columns());
  }

  /** The words of each column in the order of the file, as {@link Value.File} keeps them. */
  List<List<String>> words() {
    return columns().stream().noneMatch(Grid::named)
        ? List.of()
        : columns().stream()
            .map(
                column ->
                    column.named()
                        ? column.order().stream().map(column.words()::get).toList()
                        : List.<String>of())
            .toList();
  }

  private List<Grid> columns() {
    return shocks.equals(Grid.CERTAIN)
        ? grids
        : Stream.concat(grids.stream(), Stream.of(shocks)).toList();
  }

  private String csv(List<Grid> given) {
    List<Grid> columns = given.subList(0, firms() + (shocks() > 1 ? 1 : 0));
    List<String> header = new ArrayList<>();
    IntStream.range(0, columns.size())
        .forEach(column -> header.add(column < firms() ? "action_" + (column + 1) : "shock"));
    IntStream.rangeClosed(1, firms()).forEach(firm -> header.add("profit_" + firm));
    if (!chances.equal()) {
      header.add(ChanceColumn.NAME);
    }
    StringBuilder csv = new StringBuilder(String.join(",", header)).append('\n');
    for (int line = 0; line < profits.length; line++) {
      int row = 0;
      int stride = profits.length;
      for (Grid column : columns) {
        stride /= column.size();
        int place = column.order().get(line / stride % column.size());
        row += place * stride;
        csv.append(
                column.named()
                    ? Csv.field(column.words().get(place))
                    : text(column.levels().get(place)))
            .append(',');
      }
      for (int firm = 0; firm < firms(); firm++) {
        csv.append(text(profits[row][firm])).append(firm + 1 < firms() ? "," : "");
      }
      csv.append(chances.equal() ? "" : "," + text(chances.each().get(row % shocks())))
          .append('\n');
    }
    return csv.toString();
  }

  private static String text(double number) {
    String text = Double.toString(number);
    return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
  }
}
