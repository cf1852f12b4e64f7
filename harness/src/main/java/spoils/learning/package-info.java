/**
 * The keys of the {@code [learning]} table, and the firms that they describe. Start at {@code
 * Strategies}.
 */
@NullMarked
package spoils.learning;

import org.jspecify.annotations.NullMarked;
