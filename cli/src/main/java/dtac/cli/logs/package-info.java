/**
 * Dafny's verification logs and its lines of progress, in the forms that other tools read.
 *
 * <p>Invariant: a log tells of the verdicts, and has no say in them.
 */
@NullMarked
package dtac.cli.logs;

import org.jspecify.annotations.NullMarked;
