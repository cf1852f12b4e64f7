/**
 * Random numbers and elementary functions, in arithmetic of our own: it gives the same bits in a
 * lane of any vector.
 */
@NullMarked
package spoils.kernel.internal.math;

import org.jspecify.annotations.NullMarked;
