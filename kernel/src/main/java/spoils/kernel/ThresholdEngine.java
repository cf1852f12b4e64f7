package spoils.kernel;

/**
 * An engine that keeps each greedy action on record, and reads a row only when an update crosses
 * its threshold (see {@link SlotHeader}). A subclass brings the hot loop.
 */
abstract class ThresholdEngine extends Engine {
  protected final Ranking ranking;

  /**
   * Each run gets a new loop. It then lies in its thread's allocation buffer, so the fields that it
   * writes share no cache line with another thread's.
   */
  @SuppressWarnings("NullAway.Init") // Every run starts with begin.
  private Loop loop;

  ThresholdEngine(
      Scenario scenario, Schedule schedule, long constantsBytes, VectorizationProvider provider) {
    super(scenario, schedule, constantsBytes);
    ranking = new Ranking(scenario, table, provider);
  }

  abstract Loop newLoop(int firstState);

  @Override
  final int state() {
    return loop.state();
  }

  @Override
  public final int action(int firm, int state) {
    return table.policy(firm, state);
  }

  @Override
  protected final void begin(int state) {
    ranking.rankAll();
    loop = newLoop(state);
  }

  @Override
  protected final int play(int from, int to) {
    return loop.play(ranking, from, to);
  }
}
