/** What a study shows, in sentences, each with any figure or table of its own. */
@NullMarked
package spoils.output.report.findings;

import org.jspecify.annotations.NullMarked;
