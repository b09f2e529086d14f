/**
 * Dafny code as a value: matching it, filling templates with it and substituting in it.
 *
 * <p>Invariant: new code is made of the user's own text, with parentheses just where leaving them
 * out would change the tree, and no substitution captures a variable.
 */
@NullMarked
package dtac.tactics.code;

import org.jspecify.annotations.NullMarked;
