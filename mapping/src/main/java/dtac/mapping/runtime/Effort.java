package dtac.mapping.runtime;

/**
 * The work that a runtime has done, scratch versions included.
 *
 * @param solverNanos the time of the solver's calls, summed over all threads
 * @param checked the VCs that went to the solver
 * @param reused the verdicts that versions took from earlier ones
 */
public record Effort(long solverCalls, long solverNanos, long checked, long reused) {}
