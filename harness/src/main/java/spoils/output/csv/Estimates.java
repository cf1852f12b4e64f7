package spoils.output.csv;

import spoils.files.Csv;
import spoils.stats.Estimate;

/** The four columns of an estimate. */
final class Estimates {
  private Estimates() {}

  static Csv<Estimate> columns(String name) {
    return columns(name, name + "_");
  }

  /** With another start for the names of the last three. */
  static Csv<Estimate> columns(String name, String prefix) {
    return new Csv<Estimate>()
        .column(name, Estimate::value)
        .column(prefix + "se", Estimate::se)
        .column(prefix + "low", Estimate::low)
        .column(prefix + "high", Estimate::high);
  }
}
