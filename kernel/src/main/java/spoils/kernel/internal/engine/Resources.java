package spoils.kernel.internal.engine;

import java.lang.foreign.Arena;
import spoils.kernel.internal.table.Payoffs;
import spoils.kernel.internal.vectorization.VectorizationProvider;

/** What a simulator lends its engines. It closes the arena, so they have nothing to free. */
public record Resources(Payoffs payoffs, VectorizationProvider provider, Arena arena) {}
