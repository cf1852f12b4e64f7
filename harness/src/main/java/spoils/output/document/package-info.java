/** Tables and pages, as text, LaTeX and HTML. */
@NullMarked
package spoils.output.document;

import org.jspecify.annotations.NullMarked;
