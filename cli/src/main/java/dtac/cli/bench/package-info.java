/**
 * {@code bench}, and {@code generate} and {@code strip}, which make programs for it.
 *
 * <p>Invariant: a program that stays open is a result, not a failure.
 */
@NullMarked
package dtac.cli.bench;

import org.jspecify.annotations.NullMarked;
