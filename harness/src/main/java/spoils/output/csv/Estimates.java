package spoils.output.csv;

import spoils.files.Csv;
import spoils.stats.Estimate;

/** The four columns of an estimate. */
final class Estimates {
  private Estimates() {}

  static Csv<Estimate> columns(String name) {
    return new Csv<Estimate>()
        .column(name, Estimate::value)
        .column(name + "_se", Estimate::se)
        .column(name + "_low", Estimate::low)
        .column(name + "_high", Estimate::high);
  }
}
