/**
 * The data of the tuned engines: the payoffs, and the off-heap Q-table. Start at {@code Layout}.
 */
@NullMarked
package spoils.kernel.internal.table;

import org.jspecify.annotations.NullMarked;
