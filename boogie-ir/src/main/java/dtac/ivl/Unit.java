package dtac.ivl;

import java.util.List;

/** The procedures that verify one declaration, and the axioms that they may use. */
public record Unit(String name, List<Axiom> axioms, List<Procedure> procedures) {}
