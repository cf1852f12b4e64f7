/**
 * Chance: uniform draws, and the schedules of exploration, temperatures and shocks. Start at {@code
 * Schedule}.
 */
@NullMarked
package spoils.kernel.internal.random;

import org.jspecify.annotations.NullMarked;
