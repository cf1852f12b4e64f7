package spoils.cli;

import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import spoils.run.Sweep;
import spoils.text.Numbers;

/**
 * A bar with rate and time left on a terminal; in a log, plain lines that come ever more rarely.
 */
final class ProgressLine implements Consumer<Sweep.Progress>, AutoCloseable {
  private static final double LONGEST_SILENCE_SECONDS = 600;
  private static final int BAR_WIDTH = 79;

  private final Console console;
  private final int total;
  private Optional<ProgressBar> bar;
  private double nextLineAt = 10;

  ProgressLine(Console console, int total) {
    this.console = console;
    this.total = total;
    bar = console.terminal() ? Optional.of(bar(console, total)) : Optional.empty();
  }

  @Override
  public void accept(Sweep.Progress progress) {
    if (bar.isPresent()) {
      bar.get().stepTo(progress.runs());
      if (progress.runs() == total) {
        // What the command prints next must not land in the bar's line.
        close();
      }
    } else if (!console.terminal() && progress.seconds() >= nextLineAt && progress.runs() > 0) {
      nextLineAt = progress.seconds() + Math.min(progress.seconds(), LONGEST_SILENCE_SECONDS);
      double rate = progress.runs() / progress.seconds();
      console.say(
          String.format(
              Locale.ROOT,
              "%,d of %,d runs, %s a second, %s left",
              progress.runs(),
              total,
              Numbers.plain(rate),
              duration((total - progress.runs()) / rate)));
    }
  }

  @Override
  public void close() {
    if (bar.isPresent()) {
      bar.get().close();
      bar = Optional.empty();
      console.say("");
    }
  }

  static String duration(double seconds) {
    if (seconds < 120) {
      return Numbers.fixed(seconds, seconds < 10 ? 1 : 0) + " s";
    }
    return seconds < 7200
        ? Numbers.fixed(seconds / 60, 0) + " min"
        : Numbers.fixed(seconds / 3600, 1) + " h";
  }

  private static ProgressBar bar(Console console, int total) {
    return new ProgressBarBuilder()
        .setTaskName("runs")
        .setInitialMax(total)
        .setStyle(ProgressBarStyle.ASCII)
        .showSpeed(new DecimalFormat("0.0", DecimalFormatSymbols.getInstance(Locale.ROOT)))
        .setUpdateIntervalMillis(250)
        .setConsumer(
            new DelegatingProgressBarConsumer(line -> console.err().print("\r" + line), BAR_WIDTH))
        .build();
  }
}
