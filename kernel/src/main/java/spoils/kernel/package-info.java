/**
 * Two Q-learning firms on a payoff table. Describe an {@link spoils.kernel.Experiment}, open a
 * {@link spoils.kernel.Kernel} through {@link spoils.kernel.KernelChoice}, and run it with a seed.
 *
 * <p>Firms are numbered 0 and 1 here, and actions from 0.
 */
@NullMarked
package spoils.kernel;

import org.jspecify.annotations.NullMarked;
