/**
 * Works out what a request asks for: the files, their options and their libraries.
 *
 * <p>Invariant: it reads no Dafny source and prints nothing, and equal inputs give equal plans.
 */
@NullMarked
package dtac.service.plan;

import org.jspecify.annotations.NullMarked;
