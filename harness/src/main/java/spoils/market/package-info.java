/** Markets: what each pair of actions pays, and what theory predicts. */
@NullMarked
package spoils.market;

import org.jspecify.annotations.NullMarked;
