package spoils.kernel;

/** What the firms do in every state when they do not explore. */
@FunctionalInterface
public interface Policies {
  /** The action of {@code firm}, from 0, in {@code state}. Ties go to the lowest. */
  int action(int firm, int state);
}
