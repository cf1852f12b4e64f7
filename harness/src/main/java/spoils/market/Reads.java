package spoils.market;

/** Which parts of a {@link spoils.kernel.Situation} something depends on. */
public record Reads(boolean variables, boolean last) {
  public static final Reads NOTHING = new Reads(false, false);

  public boolean any() {
    return variables || last;
  }

  public Reads and(Reads other) {
    return new Reads(variables || other.variables, last || other.last);
  }
}
