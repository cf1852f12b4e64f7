package spoils.files;

import java.io.IOException;

/** A results folder that is damaged or incomplete. The message says what to do. */
public final class FileFailure extends IOException {
  private static final long serialVersionUID = 1;

  public FileFailure(String message) {
    super(message);
  }
}
