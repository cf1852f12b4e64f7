package spoils.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import spoils.text.BadInput;

/**
 * Tells the files that spoils wrote from a user's own, so that no command replaces or deletes one
 * of those. A file is known by how it starts, so this also holds in a folder that was copied, or
 * that an earlier release wrote.
 */
public final class OwnFiles {
  private static final int START_BYTES = 8192;

  /** The start of every kind of output. A new kind needs a line here, and an old line must stay. */
  private static final Pattern SIGNATURES =
      Pattern.compile(
          String.join(
              "|",
              "cell,run,converged,periods,",
              "cell,series,cost_1,cost_2,",
              "cell,measure,value,se,low,high\\R",
              "cell,deviator,period,",
              "cell,series,market,",
              "cell,base_cell,key,measure,difference,",
              "cell,(action_\\d,)++share,share_se,",
              "run,firm,action,gain,loss,rival_response",
              "cell,shock,share_of_periods,",
              "period,state,(shock,)?(quantity|price|action)_1,",
              "series,cell\\R",
              "series,concept,(outcome|profit_distance),",
              "cost_1,cost_2,concept,",
              "subject,published,ours,rule,verdict",
              "file,number,title,note\\R",
              "(run,)?state,(lag\\d_\\w+,)*+(shock,)?(mover,)?(quantity|price|action)"
                  + "(_1,\\w+_2,|,q(,|\\R))",
              "(run,period,ended|period),profit_1,profit_2",
              "(plain|tuned)\\s*+\\z",
              "% Needs the packages? booktabs",
              "<!DOCTYPE html>\\R<html lang=\"en\"><head>.{0,200}<link rel=\"icon\""
                  + " href=\"data:,\"><title>",
              "<!DOCTYPE html>(?s:.)*<h1>spoils run ",
              "<\\?xml version=\"1.0\"\\?> <svg color-interpolation=.{0,200}\"Liberation"
                  + " Sans,Arial,",
              "%PDF-(?s:.){0,80}endobj\\n"
                  + "\\d+ 0 obj\\n"
                  + "<<\\n"
                  + "/Length \\d+\\n"
                  + "/Type /XObject\\n"
                  + "/Subtype /Form\\n",
              // A power cut can leave a file empty, or full of zeros.
              "\\x00*+\\z"));

  private OwnFiles() {}

  /** Whether the file is there, and spoils wrote it. */
  public static boolean includes(Path file) throws IOException {
    if (!Files.isRegularFile(file, NOFOLLOW_LINKS)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return SIGNATURES.matcher(new String(in.readNBytes(START_BYTES), ISO_8859_1)).lookingAt();
    }
  }

  /** Refuses a place that something of the user's has taken. */
  public static void checkReplaceable(Path file) throws IOException {
    if (Files.exists(file, NOFOLLOW_LINKS) && !includes(file)) {
      throw inTheWay(file);
    }
  }

  public static BadInput inTheWay(Path file) {
    return new BadInput(
        file
            + " was not written by spoils, and would be overwritten; stored runs are safe, so move"
            + " it away and repeat the command");
  }

  /** Deletes a file if spoils wrote it. */
  public static void delete(Path file) throws IOException {
    if (includes(file)) {
      Files.delete(file);
    }
  }
}
