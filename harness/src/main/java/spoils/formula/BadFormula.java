package spoils.formula;

/** A mistake in a formula. The message says where it is, and what to write. */
public final class BadFormula extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The characters that are shown on each side of a mistake. */
  private static final int CONTEXT = 16;

  private final String definition;

  BadFormula(String definition, String message) {
    super(message, null, false, false);
    this.definition = definition;
  }

  /** One that starts at a character of {@code source}, counted from 1. */
  static BadFormula at(String definition, String source, int place, String message) {
    int at = Math.clamp(place - 1L, 0, source.length());
    String before = source.substring(0, at).replaceAll("\\s+", " ");
    String after = source.substring(at).replaceAll("\\s+", " ");
    return new BadFormula(
        definition,
        "at character %s, \"%s▸%s\": %s"
            .formatted(
                at + 1,
                before.replaceFirst("^.+(.{" + CONTEXT + "})$", "…$1"),
                after.replaceFirst("^(.{" + CONTEXT + "}).+", "$1…"),
                message));
  }

  /** The name of the formula that has it, if it was found in compiling several; or else empty. */
  public String definition() {
    return definition;
  }
}
