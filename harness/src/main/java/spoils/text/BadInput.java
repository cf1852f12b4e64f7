package spoils.text;

/** Something that the user can fix. The message names the cause, one mistake to a line. */
public final class BadInput extends RuntimeException {
  private static final long serialVersionUID = 1;

  public BadInput(String message) {
    super(message);
  }
}
