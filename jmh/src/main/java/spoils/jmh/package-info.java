/**
 * {@code spoils bench} and its benchmarks. Those that time the kernel's inner parts are in the
 * package {@code spoils.kernel}, so that the parts need not be public.
 */
@NullMarked
package spoils.jmh;

import org.jspecify.annotations.NullMarked;
