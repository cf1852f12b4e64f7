/** The engines that seldom read a whole row. Start at {@code ThresholdEngine}. */
@NullMarked
package spoils.kernel.internal.engine.threshold;

import org.jspecify.annotations.NullMarked;
