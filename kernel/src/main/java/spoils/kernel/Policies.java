package spoils.kernel;

/** What both firms do in every state when they do not explore. */
@FunctionalInterface
public interface Policies {
  /** The action of {@code firm} (0 or 1) in {@code state}. Of equal actions, it is the lowest. */
  int action(int firm, int state);
}
