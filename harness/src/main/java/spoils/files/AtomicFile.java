package spoils.files;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Writes a file whole or not at all: the old one stays until the new one is complete. */
public final class AtomicFile {
  /** Produces a file's bytes. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** What happens once the new file is complete, before it takes the old one's place. */
  @FunctionalInterface
  interface LastStep {
    void run() throws IOException;
  }

  private AtomicFile() {}

  /**
   * Also survives a power cut. Any file that a user may edit goes through {@link Outputs} instead.
   */
  public static void writeDurably(Path file, Content content) throws IOException {
    write(file, content, true, () -> {});
  }

  static void write(Path file, Content content, boolean force, LastStep lastStep)
      throws IOException {
    Path partial = file.resolveSibling("." + file.getFileName() + ".partial");
    try {
      try (FileChannel channel = FileChannel.open(partial, CREATE, WRITE, TRUNCATE_EXISTING)) {
        OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
        content.writeTo(out);
        out.flush();
        if (force) {
          channel.force(false);
        }
      }
      lastStep.run();
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
      if (force) {
        syncFolderOf(file);
      }
    } catch (FileFailure explained) {
      throw explained;
    } catch (IOException failed) {
      throw cannotWrite(file, failed);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  /**
   * Makes a file's name survive a power cut, which forcing the file alone does not. The name of the
   * folder may be new too, and so may those above it.
   */
  public static void syncFolderOf(Path file) {
    for (Path folder = file.toAbsolutePath().getParent();
        folder != null;
        folder = folder.getParent()) {
      try (FileChannel channel = FileChannel.open(folder)) {
        channel.force(true);
      } catch (IOException unsupported) {
        // Some network file systems cannot sync a folder, and a parent may not be ours to read.
        return;
      }
    }
  }

  public static FileFailure cannotWrite(Path file, IOException cause) {
    return new FileFailure(
        "cannot write %s: %s; stored runs are safe, so fix that and repeat the command"
            .formatted(file, reason(cause)));
  }

  /** The cause in words. Java gives some failures as a path alone. */
  public static String reason(IOException cause) {
    return switch (cause) {
      case AccessDeniedException _ -> "permission denied";
      case FileSystemException system when system.getReason() != null -> system.getReason();
      case FileSystemException system ->
          system
              .getClass()
              .getSimpleName()
              .replace("Exception", "")
              .replaceAll("(?<=.)(?=[A-Z])", " ");
      default -> String.valueOf(cause.getMessage());
    };
  }
}
