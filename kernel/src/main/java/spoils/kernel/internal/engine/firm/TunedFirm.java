package spoils.kernel.internal.engine.firm;

import spoils.kernel.internal.math.SplitMix64;

/**
 * A fast form of one firm's {@link spoils.kernel.Player}, with its draws and its bits. It lasts for
 * all runs of a scenario, and reads its view and its exploration for itself.
 */
abstract class TunedFirm {
  /** Forgets the last run, with the draws that the player's start makes. */
  abstract void start(SplitMix64 random);

  /** Takes the generator of its later draws. */
  void drawFrom(SplitMix64 own) {}

  /** Takes what the same firm has learned in the training for a rematch. */
  void takeOver(TunedFirm trained) {
    throw new IllegalStateException("only a Q-learner brings anything to a rematch");
  }

  /** Gets ready for the first period, once the environment is set. */
  void beginRun() {}

  /** Gets ready for the schedule's block, or for the rest of it. */
  void beginBlock() {}

  /** Whether it asks the environment what its other actions would have earned, even in a pair. */
  boolean readsAlternatives() {
    return false;
  }

  /** Its action at an index of the schedule's block. */
  abstract int choose(int at);

  /** Learns from that period, and says whether its policy has changed. */
  abstract boolean learn(int action, double profit, int at);

  /**
   * The same for one of {@linkplain Place#pairInTable two firms in a table}.
   *
   * @param faced the shock times the rival's number of actions, plus its action
   */
  boolean learn(int action, double profit, int at, int faced) {
    return learn(action, profit, at);
  }

  /** Whether {@link #steady} is worth asking. */
  boolean settles() {
    return false;
  }

  /**
   * After a period in which it has played this action: in how many of the next it would surely play
   * it again and keep its policy, if each paid the same. It may answer too few.
   *
   * @param at the index of the first of them
   * @param most at least 1, and no firm explores in so many
   */
  int steady(int action, double profit, int at, int most) {
    return 0;
  }

  /** Learns from some of those periods. */
  void repeat(double profit, int periods) {}

  abstract int greedy(int view);

  abstract double value(int view, int action);
}
