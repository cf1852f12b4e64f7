/** Replays stored runs, and shows what they learned. Start at {@code Inspector}. */
@NullMarked
package spoils.output.inspect;

import org.jspecify.annotations.NullMarked;
