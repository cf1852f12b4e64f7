/** One plain file for each {@link spoils.kernel.Algorithm}, which is its specification. */
@NullMarked
package spoils.kernel.algorithm;

import org.jspecify.annotations.NullMarked;
