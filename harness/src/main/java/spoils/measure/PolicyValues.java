package spoils.measure;

/** The infinite-horizon value of every state to one firm, under a policy that can improve. */
sealed interface PolicyValues permits CycleValues, ChainValues {
  /** Values the greedy play of all firms, to {@code firm}. */
  void followGreedyPlay(int firm);

  /** Lets the policy bring about {@code joint} in a state. That must be worth more than before. */
  void choose(int state, double earns, int joint);

  /** Moves the values toward those of the present policy, and returns whether they are exact. */
  boolean update();

  double of(int state);

  /** The expected value of the state that follows a joint action. */
  double after(int state, int joint);
}
