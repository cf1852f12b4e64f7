/** Operations on whole rows, scalar and vector. Start at {@code RowOperations}. */
@NullMarked
package spoils.kernel.internal.vectorization;

import org.jspecify.annotations.NullMarked;
