package spoils.measure;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import spoils.market.Market;

/**
 * What is known of a run as it ends, from which its {@link StoredValue}s are taken.
 *
 * @param policies each firm's greedy action in each state, where states have numbers
 * @param play the periods that make its outcomes
 * @param actual those periods, if they are the last of actual play
 * @param deviations what follows each firm's deviation to its static best response
 * @param expectedImpulse works that out period by period; empty unless shocks move the state
 */
record RunEnd(
    Market market,
    Optional<GreedyPlay> policies,
    MeanPlay play,
    Optional<ActualPlay> actual,
    List<Deviation> deviations,
    Supplier<double[]> expectedImpulse) {}
