/**
 * Q-learning firms on a payoff table. Describe a {@link spoils.kernel.StageGame} of 2 to 6 firms
 * and a {@link spoils.kernel.Scenario}, open a {@link spoils.kernel.Simulator}, and run it with a
 * seed. For two firms that see each other's actions, an {@link spoils.kernel.Experiment} on a
 * {@link spoils.kernel.Kernel} gives the same runs.
 *
 * <p>Firms and actions are numbered from 0 here.
 */
@NullMarked
package spoils.kernel;

import org.jspecify.annotations.NullMarked;
