/** The language of formulas: reading them, and working them out for every firm. */
@NullMarked
package spoils.formula;

import org.jspecify.annotations.NullMarked;
