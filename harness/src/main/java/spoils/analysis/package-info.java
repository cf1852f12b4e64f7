/** What a finished run shows, and what many runs show together. */
@NullMarked
package spoils.analysis;

import org.jspecify.annotations.NullMarked;
