/** What many runs show together. */
@NullMarked
package spoils.summary;

import org.jspecify.annotations.NullMarked;
