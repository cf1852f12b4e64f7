package spoils.jmh;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import one.profiler.AsyncProfiler;
import org.openjdk.jmh.runner.NoBenchmarksException;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import spoils.text.BadInput;

/** Hands a command line to JMH, with async-profiler attached if a flame graph is wanted. */
final class Benchmarks {
  private Benchmarks() {}

  static void run(List<String> words) throws IOException, RunnerException {
    boolean flame = words.remove("--flame");
    String[] arguments = words.toArray(String[]::new);
    try {
      CommandLineOptions given = new CommandLineOptions(arguments);
      if (given.shouldHelp()
          || given.shouldList()
          || given.shouldListWithParams()
          || given.shouldListProfilers()
          || given.shouldListResultFormats()) {
        org.openjdk.jmh.Main.main(arguments);
        return;
      }
      ChainedOptionsBuilder options = new OptionsBuilder().parent(given).shouldFailOnError(true);
      if (flame) {
        options.addProfiler(
            "async",
            "libPath="
                + unpackProfiler()
                + ";event=itimer;interval=1000000;output=flamegraph;simple=true"
                + ";direction=forward;dir=out/flames");
      }
      new Runner(options.build()).run();
    } catch (CommandLineOptionException wrong) {
      throw new BadInput(wrong.getMessage() + "; spoils bench -h lists JMH's options");
    } catch (NoBenchmarksException none) {
      throw new BadInput("no benchmark matches; spoils bench -l lists them");
    }
  }

  /** JMH wants the native library as a file, and the profiler's jar holds one for each platform. */
  private static Path unpackProfiler() throws IOException {
    String platform =
        System.getProperty("os.name").contains("Mac")
            ? "macos"
            : System.getProperty("os.arch").equals("aarch64") ? "linux-arm64" : "linux-x64";
    try (InputStream library =
        AsyncProfiler.class.getResourceAsStream("/" + platform + "/libasyncProfiler.so")) {
      if (library == null) {
        throw new IOException("async-profiler has no library for " + platform);
      }
      Path file = Files.createTempFile("libasyncProfiler", ".so");
      file.toFile().deleteOnExit();
      Files.copy(library, file, StandardCopyOption.REPLACE_EXISTING);
      return file;
    }
  }
}
