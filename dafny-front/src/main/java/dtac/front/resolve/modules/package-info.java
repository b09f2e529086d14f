/**
 * Builds the tree of modules, merges refinements, binds imports, and cuts modules down to what
 * export sets show.
 *
 * <p>Invariant: a refining module is merged on its syntax and resolved like any other.
 */
@NullMarked
package dtac.front.resolve.modules;

import org.jspecify.annotations.NullMarked;
