/** Which figures and tables a study gets. */
@NullMarked
package spoils.output.report;

import org.jspecify.annotations.NullMarked;
