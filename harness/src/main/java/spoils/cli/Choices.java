package spoils.cli;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import spoils.diagnostics.OpenChoice;
import spoils.kernel.KernelChoice;
import spoils.run.Forecast;
import spoils.settings.Value;
import spoils.study.Study;
import spoils.text.BadInput;
import spoils.text.Numbers;

/**
 * Refuses a study that leaves a choice open, with the lines that settle it and the time of each.
 */
final class Choices {
  private Choices() {}

  static void require(Study study, KernelChoice kernel, int workers) {
    OpenChoice.in(study)
        .ifPresent(
            choice -> {
              throw new BadInput(message(choice, study.runs(), new Forecast(kernel), workers));
            });
  }

  private static String message(OpenChoice choice, int runs, Forecast forecast, int workers) {
    StringBuilder text = new StringBuilder("this study needs a choice. ").append(choice.reason());
    text.append(choice.options().size() > 1 ? " Add one of these" : " Add this")
        .append(" under [")
        .append(choice.table())
        .append("]:");
    for (OpenChoice.Option option : choice.options()) {
      double seconds = runs * option.cells().stream().mapToDouble(forecast::seconds).sum();
      double setUp = option.cells().stream().mapToDouble(forecast::setUpSeconds).sum();
      int busy = (int) Math.min(workers, (long) runs * option.cells().size());
      text.append(
          "\n\n  # %s: %s on %s\n%s"
              .formatted(
                  option.meaning(),
                  ProgressLine.duration(forecast.startUpSeconds() + setUp + seconds / busy),
                  Numbers.count(busy, "thread"),
                  option.lines().values().entrySet().stream()
                      .map(Choices::line)
                      .collect(Collectors.joining("\n"))));
    }
    return text.toString();
  }

  private static String line(Map.Entry<String, Value> setting) {
    List<Double> numbers = setting.getValue().numbers();
    return "  %s = %s"
        .formatted(
            setting.getKey(),
            setting.getValue() instanceof Value.Grid
                ? Value.Grid.range(numbers.getFirst(), numbers.getLast(), numbers.size())
                : setting.getValue().text());
  }
}
