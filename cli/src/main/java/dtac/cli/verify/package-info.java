/**
 * {@code verify} and {@code resolve}, once or whenever a file changes.
 *
 * <p>Invariant: the service makes the report; this package only prints and logs it.
 */
@NullMarked
package dtac.cli.verify;

import org.jspecify.annotations.NullMarked;
