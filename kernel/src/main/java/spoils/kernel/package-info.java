/**
 * Firms that learn in a repeated game. Describe a {@link spoils.kernel.StageGame} and a {@link
 * spoils.kernel.Scenario}, open a {@link spoils.kernel.Simulator}, and run it with a seed.
 *
 * <p>Firms and actions are numbered from 0 here.
 */
@NullMarked
package spoils.kernel;

import org.jspecify.annotations.NullMarked;
