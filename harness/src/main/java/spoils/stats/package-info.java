/** What many runs show together. */
@NullMarked
package spoils.stats;

import org.jspecify.annotations.NullMarked;
