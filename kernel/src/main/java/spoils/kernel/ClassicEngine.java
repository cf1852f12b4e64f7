package spoils.kernel;

/** Plays a scenario that is an {@link Experiment} on the two-firm kernel. */
record ClassicEngine(Kernel kernel) implements Engine {
  @Override
  public void start(Scenario scenario, long seed) {
    kernel.start(scenario.classic().orElseThrow(), seed);
  }

  @Override
  public void advance() {
    kernel.advance();
  }

  @Override
  public boolean finished() {
    return kernel.finished();
  }

  @Override
  public long stableFor() {
    return kernel.period - kernel.stableSince;
  }

  @Override
  public long periods() {
    return kernel.periods();
  }

  @Override
  public int state() {
    return kernel.state();
  }

  @Override
  public int action(int firm, int state) {
    return kernel.action(firm, state);
  }

  @Override
  public double q(int firm, int state, int action) {
    return kernel.q(firm, state, action);
  }

  @Override
  public void close() {
    kernel.close();
  }
}
