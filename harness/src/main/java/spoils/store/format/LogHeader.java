package spoils.store.format;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Optional;
import spoils.files.Digest;
import spoils.files.FileFailure;
import spoils.store.manifest.Manifest;

/**
 * The start of a log, which is laid out alike in every format.
 *
 * @param owner a SHA-256, in hexadecimal, of what the runs belong to
 */
public record LogHeader(int version, String owner) {
  private static final byte[] MAGIC = "SPOILS\r\n".getBytes(US_ASCII);
  private static final int OWNER_BYTES = 32;
  public static final int BYTES = MAGIC.length + Integer.BYTES + OWNER_BYTES + Checksum.BYTES;

  /** A header that names the seed alone, so that its log can serve any list of cells. */
  static LogHeader ofSeed(int version, long seed) {
    return new LogHeader(version, Digest.of(Long.toString(seed)));
  }

  /** Reads a header, and refuses a damaged or newer one. A log cut off inside it has none. */
  public static Optional<LogHeader> read(Path file, FileChannel channel) throws IOException {
    ByteBuffer bytes =
        ByteBuffer.wrap(Channels.newInputStream(channel.position(0)).readNBytes(BYTES));
    if (bytes.limit() < BYTES) {
      return Optional.empty();
    }
    if (!Checksum.intact(bytes, 0, BYTES)) {
      throw new FileFailure(
          file
              + " has a damaged header, so its runs cannot be trusted; restore it, or move it"
              + " away to compute them again");
    }
    int version = bytes.position(MAGIC.length).getInt();
    Manifest.checkFormat(file, version);
    byte[] owner = new byte[OWNER_BYTES];
    bytes.get(owner);
    return Optional.of(new LogHeader(version, HexFormat.of().formatHex(owner)));
  }

  public ByteBuffer bytes() {
    ByteBuffer bytes = ByteBuffer.allocate(BYTES).put(MAGIC).putInt(version);
    Checksum.append(bytes.put(HexFormat.of().parseHex(owner)), 0);
    return bytes.flip();
  }
}
