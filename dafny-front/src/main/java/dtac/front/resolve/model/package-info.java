/**
 * Answers questions about the text of a program: what a name means, what type an expression has,
 * what is in scope and where a declaration is used.
 *
 * <p>Invariant: it looks up no name by rules of its own. It has the resolver go through one
 * declaration again, and listens.
 */
@NullMarked
package dtac.front.resolve.model;

import org.jspecify.annotations.NullMarked;
