package dtac.ivl;

import java.util.List;

/**
 * A closed formula that every procedure of its unit may assume.
 *
 * @param needs the axiom matters only to a query that reaches all these functions. If there are
 *     none, the formula is a quantifier, and matters once all functions of a trigger are reached.
 */
public record Axiom(String name, Term formula, List<Function> needs) {}
