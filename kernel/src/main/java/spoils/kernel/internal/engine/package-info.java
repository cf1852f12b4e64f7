/** What every engine shares, and the specification of a run. Start at {@code ReferenceEngine}. */
@NullMarked
package spoils.kernel.internal.engine;

import org.jspecify.annotations.NullMarked;
