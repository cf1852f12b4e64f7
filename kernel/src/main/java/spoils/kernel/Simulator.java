package spoils.kernel;

import java.lang.foreign.Arena;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import spoils.kernel.internal.Phases;

/**
 * Plays runs of any {@link Scenario}, one after another, in memory that it reuses. After a run, or
 * between two calls of {@link #advance}, it answers questions about what the firms have learned.
 *
 * <p>Every {@link KernelChoice} gives the same bits, but {@link KernelChoice#PLAIN} may round
 * differently where a scenario, or a rematch's training, draws from {@link RandomStream#CLASSIC}.
 *
 * <p>A simulator belongs to the thread that opened it. Close it to free its off-heap memory.
 */
public final class Simulator implements Policies, AutoCloseable {

  private final KernelChoice choice;
  private final Thread owner = Thread.currentThread();
  private @Nullable Phases phases;
  private @Nullable Arena arena;
  private boolean closed;

  private Simulator(KernelChoice choice) {
    this.choice = choice;
  }

  /**
   * Opens a simulator for the calling thread.
   *
   * @throws UnsupportedOperationException if the choice cannot be had in this JVM
   */
  public static Simulator open(KernelChoice choice) {
    KernelChoice _ = choice.resolve();
    return new Simulator(choice);
  }

  /** Plays a whole run. The same scenario and seed always give the same run. */
  public void run(Scenario scenario, long seed) {
    start(scenario, seed);
    while (!finished()) {
      advance();
    }
  }

  /** Sets a run up at period 0, to be played by {@link #advance}. */
  public void start(Scenario scenario, long seed) {
    begin(scenario, seed, null);
  }

  /**
   * The same with a recorder, which has been told of all the last periods once the run has
   * finished. Where the scenario is {@linkplain Scenario#counted counted}, it gets each outcome
   * once, by situation, shock and joint action.
   */
  public void start(Scenario scenario, long seed, Recorder recorder) {
    begin(scenario, seed, recorder);
  }

  @SuppressWarnings("ReferenceEquality") // A scenario has no equality but its identity.
  private void begin(Scenario scenario, long seed, @Nullable Recorder recorder) {
    checkAccess();
    if (phases == null || phases.scenario() != scenario) {
      // The old table goes first, since the machine may not hold both.
      freeMemory();
      phases = null;
      Arena memory = Arena.ofConfined();
      arena = memory;
      phases = new Phases(scenario, phase -> EngineKind.open(choice, phase, memory));
    }
    phases.engine().recordTo(recorder);
    phases.start(seed);
  }

  /** Plays on for at most 16,384 periods. Pausing here never changes a run. */
  public void advance() {
    advanceTo(Long.MAX_VALUE);
  }

  /** The same, but where some firm has no policy it also pauses when so many have been played. */
  public void advanceTo(long periods) {
    checkAccess();
    phases().advance(periods);
    if (finished()) {
      flush();
    }
  }

  /** Tells the recorder, in the middle of a run, of the periods that it has not heard of. */
  public void flush() {
    checkAccess();
    phases().engine().flush();
  }

  /** Whether the run has ended. */
  public boolean finished() {
    return phases().finished();
  }

  /** Whether no greedy action has changed for the window, in every phase of a rematch. */
  public boolean converged() {
    return phases().stableFor() >= scenario().stablePeriods();
  }

  /** The periods played so far, stable ones too. A rematch counts its last phase alone. */
  public long periods() {
    return phases().engine().periods();
  }

  /** Whether the firms of a rematch have yet to meet. Until then, no policy is final. */
  public boolean inTraining() {
    return phases().inTraining();
  }

  /** The periods that the firms of a rematch have played apart, all added up; else 0. */
  public long trainingPeriods() {
    return phases().trainingPeriods();
  }

  /** The state that the next period would start from, or 0 if states have no numbers. */
  public int state() {
    return phases().engine().state();
  }

  /** What each firm would see in the next period, where states have no numbers. */
  public Environment.Position position() {
    return phases().engine().position();
  }

  /** What a firm would see in the next period. */
  public int view(int firm) {
    return scenario().views().numbered() ? scenario().view(firm, state()) : position().view(firm);
  }

  /** The greedy action of a firm in one of its views. */
  public int greedy(int firm, int view) {
    checkView(firm, view);
    return phases().engine().greedy(firm, view);
  }

  /** The {@link Player#value} of an action in one of a firm's views; NaN if it follows a rule. */
  public double value(int firm, int view, int action) {
    checkView(firm, view);
    Objects.checkIndex(action, scenario().game().actions(firm));
    return scenario().algorithm(firm).learns()
        ? phases().engine().value(firm, view, action)
        : Double.NaN;
  }

  @Override
  public int action(int firm, int state) {
    checkRow(firm, state);
    return phases().engine().action(firm, state);
  }

  /**
   * What {@code firm} believes {@code action} is worth in {@code state}; NaN if it follows a rule.
   */
  public double q(int firm, int state, int action) {
    checkRow(firm, state);
    return value(firm, scenario().view(firm, state), action);
  }

  /**
   * In how many of the run's {@linkplain Scenario#averageLast last periods} so far a joint action
   * was chosen under a shock, greedily or by exploration. It is for a {@linkplain Scenario#counted
   * counted} scenario, in a run that has no recorder.
   */
  public long timesPlayed(int shock, int joint) {
    checkAccess();
    if (!scenario().counted()) {
      throw new IllegalStateException("only a recorder can tell what is played in this scenario");
    }
    StageGame game = scenario().game();
    return IntStream.range(0, (int) game.situations().count())
        .mapToLong(
            situation -> phases().engine().timesPlayed(game.outcome(situation, shock, joint)))
        .sum();
  }

  /** The scenario of the current run. */
  public Scenario scenario() {
    return phases().scenario();
  }

  @Override
  public void close() {
    freeMemory();
    closed = true;
  }

  private void freeMemory() {
    if (arena != null) {
      arena.close();
      arena = null;
    }
  }

  private Phases phases() {
    if (phases == null) {
      throw new IllegalStateException("no run has been started");
    }
    return phases;
  }

  /** Engines use raw addresses, so a caller must not reach memory that is freed or shared. */
  private void checkAccess() {
    if (!Thread.currentThread().equals(owner)) {
      throw new WrongThreadException("a simulator belongs to the thread that opened it");
    }
    if (closed) {
      throw new IllegalStateException("the simulator is closed");
    }
  }

  private void checkView(int firm, int view) {
    checkAccess();
    Objects.checkIndex(view, scenario().views(firm));
  }

  /** Vets a firm and a state before they become an address. */
  private void checkRow(int firm, int state) {
    checkAccess();
    Objects.checkIndex(firm, scenario().game().firms());
    Objects.checkIndex(state, scenario().states());
  }
}
