/** Tables, figures and the page that holds them. */
@NullMarked
package spoils.report;

import org.jspecify.annotations.NullMarked;
