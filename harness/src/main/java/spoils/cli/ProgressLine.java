package spoils.cli;

import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.time.Duration;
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
  private static final double FIRST_LINE_SECONDS = 10;
  private static final double LONGEST_SILENCE_SECONDS = 600;
  private static final int BAR_WIDTH = 79;

  /** Work that is mostly done at once gets a bar after so long. */
  private static final double SLOW_SECONDS = 1;

  private final Console console;
  private final String what;
  private final int total;
  private final long started = System.nanoTime();
  private Optional<ProgressBar> bar = Optional.empty();
  private double nextAt;
  private int done;

  /** For runs that are played. */
  ProgressLine(Console console, int total) {
    this(console, "runs", total, 0);
    advance(0);
  }

  private ProgressLine(Console console, String what, int total, double barAt) {
    this.console = console;
    this.what = what;
    this.total = total;
    nextAt = console.terminal() ? barAt : FIRST_LINE_SECONDS;
  }

  /** One that stays silent unless the work takes long. */
  static ProgressLine ifSlow(Console console, String what, int total) {
    return new ProgressLine(console, what, total, SLOW_SECONDS);
  }

  @Override
  public void accept(Sweep.Progress progress) {
    show(progress.runs(), progress.seconds());
  }

  /** Counts so many more runs, from any thread. */
  synchronized void advance(int runs) {
    done += runs;
    show(done, (double) (System.nanoTime() - started) / 1e9);
  }

  void show(int runs, double seconds) {
    if (console.terminal() && seconds >= nextAt) {
      nextAt = Double.POSITIVE_INFINITY;
      bar = Optional.of(bar(runs, seconds));
    } else if (seconds >= nextAt && runs > 0) {
      nextAt = seconds + Math.min(seconds, LONGEST_SILENCE_SECONDS);
      double rate = runs / seconds;
      console.say(
          String.format(
              Locale.ROOT,
              "%,d of %,d %s, %s a second, %s left",
              runs,
              total,
              what,
              Numbers.plain(rate),
              duration((total - runs) / rate)));
    }
    bar.ifPresent(shown -> shown.stepTo(runs));
    if (runs == total) {
      // What the command prints next must not land in the bar's line.
      close();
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

  private ProgressBar bar(int runs, double seconds) {
    return new ProgressBarBuilder()
        .setTaskName(what)
        .startsFrom(runs, Duration.ofMillis((long) (1000 * seconds)))
        .setInitialMax(total)
        .setStyle(ProgressBarStyle.ASCII)
        .showSpeed(new DecimalFormat("0.0", DecimalFormatSymbols.getInstance(Locale.ROOT)))
        .setUpdateIntervalMillis(250)
        .setConsumer(
            new DelegatingProgressBarConsumer(line -> console.err().print("\r" + line), BAR_WIDTH))
        .build();
  }
}
