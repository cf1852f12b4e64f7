package spoils.output.document;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import spoils.files.Outputs;
import spoils.output.chart.Drawing;

/**
 * Draws a page's PDFs on a second thread, while the page goes on to its next SVG. The two take
 * about as long, and SVGs cannot share out among threads, since Batik has static number formats.
 */
final class PdfQueue {
  private static final Executor THREAD =
      Executors.newSingleThreadExecutor(Thread.ofPlatform().daemon().name("pdf").factory());

  private final Map<String, CompletableFuture<byte[]>> pending = new LinkedHashMap<>();

  /** Takes the drawing over: the caller must not paint it again. */
  void add(String file, Drawing drawing) {
    pending.put(file, CompletableFuture.supplyAsync(() -> pdf(drawing), THREAD));
  }

  /** Waits for each PDF and writes it. Only the calling thread touches the folder. */
  void write(Outputs outputs) throws IOException {
    for (Map.Entry<String, CompletableFuture<byte[]>> each : pending.entrySet()) {
      byte[] pdf = await(each.getValue());
      outputs.write(each.getKey(), out -> out.write(pdf));
    }
  }

  private static byte[] pdf(Drawing drawing) {
    try {
      return drawing.pdf();
    } catch (IOException failed) {
      throw new UncheckedIOException(failed);
    }
  }

  private static byte[] await(CompletableFuture<byte[]> pdf) throws IOException {
    try {
      return pdf.join();
    } catch (CompletionException failed) {
      switch (failed.getCause()) {
        case UncheckedIOException cause -> throw cause.getCause();
        case RuntimeException cause -> throw cause;
        case Error cause -> throw cause;
        case null, default -> throw failed;
      }
    }
  }
}
