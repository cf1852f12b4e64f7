/** Which figures and tables a study gets. */
@NullMarked
package spoils.report;

import org.jspecify.annotations.NullMarked;
