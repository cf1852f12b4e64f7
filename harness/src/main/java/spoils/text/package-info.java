/** Number formats, names, spelling hints and bad input. */
@NullMarked
package spoils.text;

import org.jspecify.annotations.NullMarked;
