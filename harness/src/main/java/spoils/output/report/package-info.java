/** Which findings, figures and tables a study gets, and in which order. */
@NullMarked
package spoils.output.report;

import org.jspecify.annotations.NullMarked;
