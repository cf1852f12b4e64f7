/**
 * How a scenario is played. Nothing in or below this package is a promise to users.
 *
 * <p>{@code Phases} takes a run through its phases, each on the engine that {@code EngineKind}
 * picks. Below it, each package uses only those before it: {@code random}, {@code table}, {@code
 * vectorization}, {@code engine}, and the tuned {@code engine.threshold} and {@code engine.row}.
 *
 * <p>A new learning rule is an option of {@code Agent}, a {@code Feature}, and code in {@code
 * ReferenceEngine}. The steps are in {@code docs/extending.md}.
 */
@NullMarked
package spoils.kernel.internal;

import org.jspecify.annotations.NullMarked;
