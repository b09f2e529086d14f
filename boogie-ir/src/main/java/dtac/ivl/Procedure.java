package dtac.ivl;

/** A body to verify. Its variables are declared by their use and begin with arbitrary values. */
public record Procedure(String name, Command body) {}
