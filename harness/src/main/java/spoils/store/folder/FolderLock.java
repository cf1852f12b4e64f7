package spoils.store.folder;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import spoils.files.AtomicFile;
import spoils.files.FileFailure;
import spoils.text.BadInput;

/** Keeps a second writer out. The operating system frees it when the process ends in any way. */
final class FolderLock implements AutoCloseable {
  private final FileChannel channel;

  FolderLock(Path folder, Consumer<String> warnings) throws IOException {
    try {
      Files.createDirectories(folder);
      channel = FileChannel.open(folder.resolve(".lock"), CREATE, WRITE);
    } catch (IOException failed) {
      throw new FileFailure("cannot write in " + folder + ": " + AtomicFile.reason(failed));
    }
    if (!acquire(folder, warnings)) {
      channel.close();
      throw new BadInput(
          "another spoils is writing to "
              + folder
              + "; wait for it, or name another folder with --out");
    }
  }

  private boolean acquire(Path folder, Consumer<String> warnings) {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException heldHere) {
      return false;
    } catch (IOException unsupported) {
      warnings.accept(
          folder
              + " is on a file system with no locks; make sure that no other spoils writes there");
      return true;
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
