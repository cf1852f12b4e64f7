/** What one finished run shows. */
@NullMarked
package spoils.outcome;

import org.jspecify.annotations.NullMarked;
