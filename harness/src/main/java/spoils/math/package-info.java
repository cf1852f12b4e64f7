/** Roots, and what is only rounding. */
@NullMarked
package spoils.math;

import org.jspecify.annotations.NullMarked;
