package spoils.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A {@link PrintStream} that can say why a write failed. It is not buffered. */
final class Printer extends PrintStream {
  private static final class Watched extends FilterOutputStream {
    private volatile @Nullable IOException failure;

    Watched(OutputStream target) {
      super(target);
    }

    @Override
    public void write(int one) throws IOException {
      write(new byte[] {(byte) one}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
      try {
        out.write(bytes, from, length);
      } catch (IOException failed) {
        failure = failed;
        throw failed;
      }
    }
  }

  private final Watched watched;

  Printer(OutputStream target) {
    this(new Watched(target));
  }

  private Printer(Watched watched) {
    super(watched, true, UTF_8);
    this.watched = watched;
  }

  Optional<IOException> failure() {
    return Optional.ofNullable(watched.failure);
  }
}
