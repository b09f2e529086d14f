/**
 * The intermediate verification language: sorts, terms, commands, procedures and axioms.
 *
 * <p>Invariant: values are immutable; a term is a graph that may share subterms, so a walk must
 * remember the nodes it has seen; a check's origin is never looked into.
 */
@NullMarked
package dtac.ivl;

import org.jspecify.annotations.NullMarked;
