/**
 * Values and inputs as Dafny text.
 *
 * <p>Invariant: inputs that are written and read again are the same inputs.
 */
@NullMarked
package dtac.eval.text;

import org.jspecify.annotations.NullMarked;
