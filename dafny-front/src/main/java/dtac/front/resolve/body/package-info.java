/**
 * The context in which one declaration is resolved: its scope, its inference and its drafts.
 *
 * <p>Invariant: it knows no form of expression or statement. Those take it as an argument.
 */
@NullMarked
package dtac.front.resolve.body;

import org.jspecify.annotations.NullMarked;
