/** The commands. */
@NullMarked
package spoils.cli;

import org.jspecify.annotations.NullMarked;
