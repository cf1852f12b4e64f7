package spoils.files;

import java.io.IOException;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.UnsupportedCharsetException;
import org.mozilla.universalchardet.ReaderFactory;
import spoils.text.BadInput;

/** The text of a user's file, in whichever encoding it was saved. */
public final class TextFile {
  private static final Charset WESTERN = Charset.forName("windows-1252");

  private TextFile() {}

  /**
   * The text with a line feed at each line's end, or else throws {@link BadInput}.
   *
   * @param form what to save the file as if it holds no text, such as "CSV"
   */
  public static String decode(String file, byte[] bytes, String form) {
    try (Reader reader = ReaderFactory.createBufferedReader(bytes, WESTERN)) {
      String text = reader.readAllAsString();
      if (text.indexOf(0) >= 0) {
        throw notText(file, form);
      }
      return text.replace("\uFEFF", "").replaceAll("\r{1,2}\n|\r", "\n");
    } catch (IOException | UnsupportedCharsetException unknown) {
      throw notText(file, form);
    }
  }

  private static BadInput notText(String file, String form) {
    return new BadInput(
        "%s is not a text file in a known encoding; save it as %s in UTF-8".formatted(file, form));
  }
}
