package spoils.kernel;

/** What a {@link Simulator} needs of whichever kernel plays its run. */
interface Engine extends Policies, AutoCloseable {
  void start(Scenario scenario, long seed);

  void advance();

  boolean finished();

  /** The periods since a greedy action last changed. */
  long stableFor();

  long periods();

  /** Whether the firms of a rematch have yet to meet. */
  default boolean inTraining() {
    return false;
  }

  /** The periods that the firms of a rematch have played apart. */
  default long trainingPeriods() {
    return 0;
  }

  int state();

  double q(int firm, int state, int action);

  @Override
  void close();
}
