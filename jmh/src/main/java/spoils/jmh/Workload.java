package spoils.jmh;

import java.util.List;
import spoils.study.toml.StudyText;
import spoils.text.BadInput;
import spoils.text.Spelling;

/**
 * A study on the seven cost pairs of {@code main}, for both programs to run.
 *
 * @param runs runs a cell for spoils
 * @param baselineRuns runs a cell for the baseline, so that both take about as long
 * @param scaling whether to compare the gain from a second core, and not the speed on one
 */
record Workload(
    String name, int actions, String learning, int runs, int baselineRuns, boolean scaling) {
  private static final String BASELINE = "beta = 3.41e-6";

  static final List<Workload> ALL =
      List.of(
          new Workload("main", 16, BASELINE, 250, 30, false),
          new Workload("nu-100", 16, "nu = 100", 50, 7, false),
          new Workload("actions-15", 15, "nu = 21", 250, 30, false),
          new Workload("actions-21", 21, "nu = 21", 100, 10, false),
          new Workload("actions-40", 40, "nu = 21", 12, 1, false),
          new Workload("scaling", 16, BASELINE, 400, 12, true),
          new Workload("scaling-short", 16, "nu = 21\nmemory = 0", 8_000, 300, true));

  static List<String> names() {
    return ALL.stream().map(Workload::name).toList();
  }

  static Workload named(String name) {
    return ALL.stream()
        .filter(each -> each.name().equals(name))
        .findFirst()
        .orElseThrow(
            () -> new BadInput("unknown case " + name + "; " + Spelling.suggest(name, names())));
  }

  double step() {
    return 45.0 / (actions - 1);
  }

  StudyText study() {
    return new StudyText(
        name,
        name,
        """
        [market]
        quantities = { from = 0, to = 45, step = %s }
        costs = [[19, 19], [16, 22], [13, 25], [10, 28], [7, 31], [4, 34], [1, 37]]
        [learning]
        %s
        """
            .formatted(step(), learning));
  }
}
