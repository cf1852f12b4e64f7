/** Replays stored runs, and shows what they learned. Start at {@code Inspector}. */
@NullMarked
package spoils.inspect;

import org.jspecify.annotations.NullMarked;
