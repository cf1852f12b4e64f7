package spoils.measure;

/** A state, and the expected share of the 1,000 greedy periods that start in it. */
public record Visit(int state, double share) {}
