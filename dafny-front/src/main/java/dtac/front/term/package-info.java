/**
 * Terms: typed expressions as values to build, take apart, instantiate, match and print.
 *
 * <p>Invariant: a variable is known by its declaration and a member by its id, never by a name, so
 * no operation can capture one. Names and parentheses are chosen once, by {@link
 * dtac.front.term.TermWriter}, for the place where the text is to stand.
 */
@NullMarked
package dtac.front.term;

import org.jspecify.annotations.NullMarked;
