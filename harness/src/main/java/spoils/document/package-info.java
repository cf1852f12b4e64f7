/** Tables and pages, as text, LaTeX and HTML. */
@NullMarked
package spoils.document;

import org.jspecify.annotations.NullMarked;
