package spoils.measure;

/** A finished run: its cell and number, both from 0, what it showed, and how long it took. */
public record Run(int cell, int run, RunResult result, long nanos) {}
