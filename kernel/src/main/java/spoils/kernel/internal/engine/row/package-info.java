/** The engine for rules that use a whole row in every period. Start at {@code RowEngine}. */
@NullMarked
package spoils.kernel.internal.engine.row;

import org.jspecify.annotations.NullMarked;
