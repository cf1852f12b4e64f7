package spoils.settings;

/** A key whose value is fine alone, but not beside the others. The message says how to fix it. */
public final class BadSetting extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String key;

  public BadSetting(String key, String message) {
    super(message, null, false, false);
    this.key = key;
  }

  public String key() {
    return key;
  }
}
