/**
 * Elementary functions in arithmetic of our own, which gives the same bits in a lane of any vector.
 */
@NullMarked
package spoils.kernel.internal.math;

import org.jspecify.annotations.NullMarked;
