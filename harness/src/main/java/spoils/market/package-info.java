/** What every market has: what each joint action pays, and what theory predicts. */
@NullMarked
package spoils.market;

import org.jspecify.annotations.NullMarked;
