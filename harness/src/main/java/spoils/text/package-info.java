/** Number formats, spelling hints and bad input. */
@NullMarked
package spoils.text;

import org.jspecify.annotations.NullMarked;
